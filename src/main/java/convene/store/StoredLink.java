package convene.store;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/**
 * A relationship as a link.
 *
 * @param aheadName the property that has been read already, if any
 * @param aheadValue its value; null if it is missing
 */
record StoredLink(Relationship entity, @Nullable String aheadName, @Nullable Object aheadValue)
    implements Link {
  StoredLink(Relationship entity) {
    this(entity, null, null);
  }

  /** The same link, with this property read now. */
  StoredLink withValueOf(@Nullable Property ahead) {
    return ahead == null
        ? this
        : new StoredLink(entity, ahead.name(), entity.getProperty(ahead.name(), null));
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
    if (name.equals(aheadName)) {
      return aheadValue == null ? fallback : aheadValue;
    }
    return entity.getProperty(name, fallback);
  }
}
