package convene.store;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/** A relationship as a link. */
sealed class StoredLink implements Link permits HeldLink {
  private final Relationship entity;

  StoredLink(Relationship entity) {
    this.entity = entity;
  }

  @Override
  public Relationship entity() {
    return entity;
  }

  @Override
  public long id() {
    return Ids.of(entity);
  }

  @Override
  public long start() {
    return Ids.ofStart(entity);
  }

  @Override
  public long end() {
    return Ids.ofEnd(entity);
  }

  @Override
  public String type() {
    return entity.getType().name();
  }

  @Override
  public List<Relationship> shown(long from) {
    return List.of(entity);
  }

  @Override
  public Object shownAlone() {
    return entity;
  }

  @Override
  public Values readAll(String[] names) {
    return new Read(entity, entity.getProperties(names));
  }

  private record Read(Relationship entity, Map<String, Object> values) implements Values {
    @Override
    public @Nullable Object get(String name, @Nullable Object fallback) {
      return values.getOrDefault(name, fallback);
    }
  }

  @Override
  public @Nullable Object get(String name, @Nullable Object fallback) {
    return entity.getProperty(name, fallback);
  }
}
