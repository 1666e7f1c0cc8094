package convene.store;

import convene.call.Arguments;
import convene.call.Keys;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.schema.IndexType;

/**
 * Reads legs by their departure from the user's range index. Neo4j's API offers ranges only through
 * Cypher, and no name that a user gives goes into a query, so this serves the default names alone.
 */
public final class DepartureIndex {
  private static final String TYPE = "CONNECTION";
  private static final String PROPERTY = "departure";

  /** Cypher 5 is the version that is sure to keep {@code id()}. */
  private static final String MATCH =
      "CYPHER 5 MATCH (a)-[r:CONNECTION]->(b) USING INDEX r:CONNECTION(departure) WHERE r.departure"
          + " ";

  private static final String FIRST =
      MATCH + "IS NOT NULL RETURN r.departure AS time ORDER BY time LIMIT 1";

  /** A relationship that a query returns would have to be read again for its ends. */
  private static final String NEXT =
      MATCH
          + ">= $from WITH r, a, b, r.departure AS time ORDER BY time LIMIT $most RETURN"
          + " collect(id(r)) AS ids, collect(id(a)) AS starts, collect(id(b)) AS ends,"
          + " collect(time) AS times";

  /**
   * A query cannot be stopped by the time limit, so none reads more, unless they all leave at once.
   */
  private static final int MOST_AT_ONCE = 100_000;

  private final Store store;
  private final StoredLinks source;

  private @Nullable Number from;

  private DepartureIndex(Store store, StoredLinks source, Number from) {
    this.source = source;
    this.store = store;
    this.from = from;
  }

  /**
   * Begins at a time. Null unless the index is online and holds only numbers, which Cypher sorts
   * after all else.
   */
  public static @Nullable DepartureIndex from(
      Number time, Store store, LinkSource source, List<String> types, String property) {
    if (!(source instanceof StoredLinks stored)) {
      return null;
    }
    boolean applies =
        types.equals(List.of(TYPE))
            && property.equals(PROPERTY)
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
    var index = new DepartureIndex(store, stored, time);
    return applies && index.row(FIRST, Map.of()).get("time") instanceof Number ? index : null;
  }

  /** No departure before this is left to read; null if none is. */
  public @Nullable Number upcoming() {
    return from;
  }

  /**
   * Visits about so many more links in order, each with its departure. Those that leave at one time
   * come together.
   */
  public void read(int wanted, BiConsumer<Link, Object> visitor) {
    int whole = 0;
    for (long most = Math.min(wanted, MOST_AT_ONCE); whole == 0 && from != null; most *= 2) {
      Map<String, Object> row = row(NEXT, Map.of("from", from, "most", most));
      List<?> times = column(row, "times");
      whole = times.size();
      from = whole < most ? null : (Number) times.get(whole - 1);
      while (whole > 0
          && from != null
          && Arguments.comparable(times.get(whole - 1)).equals(Arguments.comparable(from))) {
        whole--;
      }
      visit(row, times.subList(0, whole), visitor);
    }
  }

  private void visit(Map<String, Object> row, List<?> times, BiConsumer<Link, Object> visitor) {
    List<?> ids = column(row, "ids");
    List<?> starts = column(row, "starts");
    List<?> ends = column(row, "ends");
    for (int i = 0; i < times.size(); i++) {
      store.budget().spend(LinkSource.READ_WORK);
      store.call().countRelationship();
      var link = new UnreadLink(store, (Long) ids.get(i), (Long) starts.get(i), (Long) ends.get(i));
      if (link.start() != link.end()
          && (source.admitsAll() || source.includes(source.link(link.id())))) {
        visitor.accept(link, times.get(i));
      }
    }
  }

  private static List<?> column(Map<String, Object> row, String name) {
    return (List<?>) Objects.requireNonNull(row.get(name));
  }

  private Map<String, Object> row(String query, Map<String, Object> parameters) {
    store.budget().check();
    try (var result = store.transaction().execute(query, parameters)) {
      return result.hasNext() ? result.next() : Map.of();
    }
  }
}
