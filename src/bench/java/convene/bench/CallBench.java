package convene.bench;

import convene.testing.Database;
import java.util.Map;
import java.util.TreeMap;
import org.neo4j.graphdb.QueryExecutionException;

/**
 * Whole calls in a database in this JVM: beside one pass over their graph, and the published route
 * search.
 */
final class CallBench {
  private static final String ONE_PASS = "MATCH ()-[r]->() RETURN count(properties(r))";
  private static final int WARM_UPS = 5;

  private CallBench() {}

  static void run(Workload workload) {
    var byFamily = new TreeMap<String, Ratios>();
    var published = new Ratios("published tmcKcp");
    for (var entry : workload.questions("(siot|social|path|trust)\\..*").entrySet()) {
      Database database = workload.database(entry.getKey());
      for (int i = 0; i < WARM_UPS; i++) {
        rows(database, ONE_PASS);
        entry.getValue().forEach(question -> rows(database, question.source().query()));
      }
      Timed<Long> pass = Timed.of(() -> rows(database, ONE_PASS));
      for (Question question : entry.getValue()) {
        Timed<Long> call = Timed.of(() -> rows(database, question.source().query()));
        byFamily
            .computeIfAbsent(question.family(), name -> new Ratios("one pass, " + name))
            .add(question.name(), call, pass);
        if (question.family().equals("path")
            && question.config("minTransferTime").isMissingNode()) {
          String query = question.source().queryWith(QualityBench.published(question));
          published.add(question.name(), call, Timed.of(() -> rows(database, query)));
        }
      }
    }
    byFamily.values().forEach(Ratios::print);
    published.print();
  }

  /**
   * Runs without the driver, whose round trip would be most of the time of a small pass. Null if
   * the call ran out of time with nothing.
   */
  private static Long rows(Database database, String query) {
    try {
      return database
          .embedded()
          .executeTransactionally(query, Map.of(), result -> result.stream().count());
    } catch (QueryExecutionException e) {
      if (e.getMessage().contains("the time limit")) {
        return null;
      }
      throw e;
    }
  }
}
