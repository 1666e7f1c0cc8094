package convene.store;

import convene.call.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;

/** What has properties: a node, a relationship, or a map that the caller gave. */
public interface Values {
  static Values of(Entity entity) {
    return new OfEntity(entity);
  }

  @Nullable Object get(String name, @Nullable Object fallback);

  /** What it is in the store; null for a map. */
  @Nullable Entity entity();

  /** All in the store that holds its values. */
  default List<Entity> holders() {
    Entity entity = entity();
    return entity == null ? List.of() : List.of(entity);
  }

  /** How a message names it. */
  default String words() {
    return Words.show(entity());
  }

  /** The properties of a node or relationship. */
  record OfEntity(Entity entity) implements Values {
    @Override
    public @Nullable Object get(String name, @Nullable Object fallback) {
      return entity.getProperty(name, fallback);
    }
  }
}
