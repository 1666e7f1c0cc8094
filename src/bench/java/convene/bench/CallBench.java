package convene.bench;

import convene.testing.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.neo4j.graphdb.QueryExecutionException;

/**
 * Whole calls in a database in this JVM: beside one pass over their graph, and the published route
 * search.
 */
final class CallBench {
  private static final String ONE_PASS = "MATCH ()-[r]->() RETURN count(properties(r))";
  private static final int WARM_UP_SECONDS = 8;

  private CallBench() {}

  static void run(Workload workload) {
    var byFamily = new TreeMap<String, Ratios>();
    var published = new Ratios("published tmcKcp");
    for (var entry : workload.questions("(siot|social|path|trust)\\..*").entrySet()) {
      Database database = workload.database(entry.getKey());
      Timed.warmUp(WARM_UP_SECONDS, () -> warm(database, entry.getValue()));
      Timed<Long> pass = Timed.of(() -> rows(database, ONE_PASS));
      for (Question question : entry.getValue()) {
        var works = new ArrayList<Supplier<Long>>();
        works.add(() -> rows(database, question.source().query()));
        if (hasPublishedRoutes(question)) {
          String query = question.source().queryWith(QualityBench.published(question));
          works.add(() -> rows(database, query));
        }
        List<Timed<Long>> times = Timed.inTurn(works);
        byFamily
            .computeIfAbsent(question.family(), name -> new Ratios("one pass, " + name))
            .add(question.name(), times.get(0), pass);
        if (times.size() > 1) {
          published.add(question.name(), times.get(0), times.get(1));
        }
      }
    }
    byFamily.values().forEach(Ratios::print);
    published.print();
  }

  private static void warm(Database database, List<Question> questions) {
    rows(database, ONE_PASS);
    for (Question question : questions) {
      rows(database, question.source().query());
      if (hasPublishedRoutes(question)) {
        String briefly = QualityBench.published(question) + ", timeLimitMillis: 50";
        rows(database, question.source().queryWith(briefly));
      }
    }
  }

  private static boolean hasPublishedRoutes(Question question) {
    return question.family().equals("path") && question.config("minTransferTime").isMissingNode();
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
