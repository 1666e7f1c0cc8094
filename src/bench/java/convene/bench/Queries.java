package convene.bench;

import convene.cases.Case;
import convene.testing.Client;
import java.time.Duration;
import java.util.List;
import org.neo4j.driver.Value;

/** A database that answers queries, in this JVM or in a server. */
interface Queries {
  /** The yardstick for a call: reading every relationship with its properties. */
  String ONE_PASS = "MATCH ()-[r]->() RETURN count(properties(r))";

  List<List<Object>> rows(String query);

  static Queries of(Client client) {
    return query ->
        client.run(query).stream()
            .map(row -> row.values().stream().map(Value::asObject).toList())
            .toList();
  }

  /** The case's query under a time limit. */
  static String within(Duration limit, Case known) {
    return known.queryWith("timeLimitMillis: " + limit.toMillis());
  }

  /** Whether a query failed for want of time or memory. */
  static boolean ranOut(RuntimeException e) {
    return String.valueOf(e.getMessage()).matches("(?s).*(terminated|the time limit|memory).*");
  }

  static List<Double> firstColumn(List<List<Object>> rows) {
    return rows.stream().map(row -> ((Number) row.get(0)).doubleValue()).toList();
  }

  /** The rows, or null if the query ran out of time or memory. */
  default List<List<Object>> rowsInTime(String query) {
    try {
      return rows(query);
    } catch (RuntimeException e) {
      if (!ranOut(e)) {
        throw e;
      }
      if (e.getMessage().contains("memory")) {
        System.out.println("Out of memory: " + e.getMessage());
      }
      return null;
    }
  }

  /** The first column; null if the query ran out, or a last column {@code optimal} is false. */
  default List<Double> proved(String query) {
    List<List<Object>> rows = rowsInTime(query);
    return rows == null
            || rows.stream().anyMatch(row -> Boolean.FALSE.equals(row.get(row.size() - 1)))
        ? null
        : firstColumn(rows);
  }

  /**
   * A call that need not prove its answer. Its rows are null if it used up the cap, but for the
   * tenth that it may keep back for them.
   */
  default Timed<List<List<Object>>> timed(Case known) {
    Timed<List<List<Object>>> run = Timed.once(() -> rowsInTime(within(Timed.CAP, known)));
    return run.millis() < 0.9 * Timed.CAP.toMillis() ? run : new Timed<>(null, run.millis());
  }

  /** The first column of a {@link #timed} call, or null. */
  default List<Double> finished(Case known) {
    List<List<Object>> rows = timed(known).answer();
    return rows == null ? null : firstColumn(rows);
  }

  /** One round of a warm-up: each case once, cut short. */
  default void glanceAt(List<Case> cases) {
    cases.forEach(known -> rowsInTime(within(Timed.GLANCE, known)));
  }
}
