package convene.store;

import convene.call.Keys;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.schema.IndexType;

/**
 * Reads legs by their departure from the user's range index. Neo4j's API offers ranges only through
 * Cypher, and no name that a user gives goes into a query, so this serves the default names alone.
 */
public final class DepartureIndex {
  private static final String TYPE = "CONNECTION";
  private static final String PROPERTY = "departure";
  private static final String MATCH =
      "MATCH ()-[r:CONNECTION]->() USING INDEX r:CONNECTION(departure) WHERE r.departure ";
  private static final String IN_ORDER =
      " RETURN r.departure AS value ORDER BY value SKIP $skip LIMIT 1";

  private final Store store;

  private DepartureIndex(Store store) {
    this.store = store;
  }

  /** Empty unless the index is online and holds only numbers, which Cypher sorts after all else. */
  public static Optional<DepartureIndex> of(Store store, List<String> types, String property) {
    boolean applies =
        types.equals(List.of(TYPE))
            && property.equals(PROPERTY)
            && !store.config().has(Keys.LINKS)
            && !store.config().get(Keys.DEFAULTS).containsKey(PROPERTY)
            && store
                .schema()
                .hasIndex(
                    index ->
                        index.getIndexType() == IndexType.RANGE
                            && index.isRelationshipIndex()
                            && !index.isCompositeIndex()
                            && index.getRelationshipTypes().iterator().next().name().equals(TYPE)
                            && index.getPropertyKeys().iterator().next().equals(PROPERTY));
    var index = new DepartureIndex(store);
    return applies
            && index.value(MATCH + "IS NOT NULL" + IN_ORDER, Map.of("skip", 0)) instanceof Number
        ? Optional.of(index)
        : Optional.empty();
  }

  /**
   * The departure that is this many legs beyond the first after a time; null if there are fewer.
   */
  public @Nullable Number skip(Number after, long legs) {
    return (Number) value(MATCH + "> $after" + IN_ORDER, Map.of("after", after, "skip", legs));
  }

  /** Those links of a source that leave after one time, and no later than another. */
  public List<Link> between(Number after, Number until, LinkSource source) {
    Object all =
        value(
            MATCH + "> $after AND r.departure <= $until RETURN collect(r) AS value",
            Map.of("after", after, "until", until));
    var links = new ArrayList<Link>();
    for (Object relationship : (List<?>) Objects.requireNonNull(all)) {
      store.budget().spend(LinkSource.READ_WORK);
      store.call().countRelationship();
      var link = new StoredLink((Relationship) relationship);
      if (link.start() != link.end() && source.includes(link)) {
        links.add(link);
      }
    }
    return links;
  }

  private @Nullable Object value(String query, Map<String, Object> parameters) {
    store.budget().check();
    try (var result = store.transaction().execute(query, parameters)) {
      return result.hasNext() ? result.next().get("value") : null;
    }
  }
}
