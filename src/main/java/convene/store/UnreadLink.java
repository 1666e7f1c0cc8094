package convene.store;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/** A relationship that is known by its ids alone, and looked up only when more is asked of it. */
record UnreadLink(Store store, long id, long start, long end) implements Link {
  @Override
  public Relationship entity() {
    return Ids.relationship(store.transaction(), id);
  }

  @Override
  public List<Relationship> shown(long from) {
    return List.of(entity());
  }

  @Override
  public @Nullable Object get(String name, @Nullable Object fallback) {
    return entity().getProperty(name, fallback);
  }
}
