package convene.bench;

import convene.testing.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.neo4j.driver.Record;
import org.neo4j.driver.exceptions.Neo4jException;

/** How often, and by how much, each published algorithm misses what the exact one finds. */
final class QualityBench {
  private static final class Tally {
    int questions;
    int reached;
    int missing;
    final List<Double> gaps = new ArrayList<>();
  }

  private QualityBench() {}

  /**
   * The config entries that ask for the published algorithm, with its grid where stops have places.
   */
  static String published(Question question) {
    return "algorithm: 'published'"
        + (question.match().contains(":Stop") ? ", locationProperty: 'location'" : "");
  }

  static void run(Workload workload) {
    var tallies = new TreeMap<String, Tally>();
    for (var entry : workload.questions("(siot|social|path|trust)\\..*|.*TopK").entrySet()) {
      Database database = workload.database(entry.getKey());
      for (Question question : entry.getValue()) {
        if (question.config("minTransferTime").isMissingNode()) {
          measure(
              database,
              question,
              tallies.computeIfAbsent(question.procedure(), name -> new Tally()));
        }
      }
    }
    tallies.forEach(
        (procedure, tally) ->
            System.out.printf(
                "=> %s: %d proved optima; published reached %d, lacked rows in %d, differed in %d"
                    + " by a median %.1f%% and at most %.1f%%%n",
                procedure,
                tally.questions,
                tally.reached,
                tally.missing,
                tally.gaps.size(),
                tally.gaps.isEmpty() ? 0 : Timed.median(tally.gaps),
                tally.gaps.stream().mapToDouble(gap -> gap).max().orElse(0)));
  }

  private static void measure(Database database, Question question, Tally tally) {
    if (question.family().equals("clique") && !provesCover(database, question)) {
      return;
    }
    List<Double> best = values(database, question.source().query());
    if (best.isEmpty()) {
      return;
    }
    List<Double> found = values(database, question.source().queryWith(published(question)));
    System.out.printf("%-14s exact %.4f, published %.4f%n", question.name(), sum(best), sum(found));
    tally.questions++;
    if (Timed.same(best, found)) {
      tally.reached++;
    } else if (found.size() < best.size()) {
      tally.missing++;
    } else {
      tally.gaps.add(100 * Math.abs(sum(found) / sum(best) - 1));
    }
  }

  private static boolean provesCover(Database database, Question question) {
    Record stats =
        database
            .run("CALL clique.diversifiedTopK.stats(" + question.source().arguments() + ")")
            .get(0);
    boolean proved = stats.get("status").asString().equals("OPTIMAL");
    if (question.source().values() == null) {
      System.out.printf(
          "=> cover of %s, k = %d: %s, bound %s, %s after %d ms; known from greedy: %s%n",
          question.data(),
          question.number(0),
          stats.get("objective"),
          stats.get("bound"),
          stats.get("status"),
          stats.get("readMillis").asLong() + stats.get("computeMillis").asLong(),
          question.source().atLeast());
    }
    return proved;
  }

  private static List<Double> values(Database database, String query) {
    try {
      return database.run(query).stream().map(row -> row.get(0).asDouble()).toList();
    } catch (Neo4jException e) {
      if (e.getMessage().contains("the time limit")) {
        return List.of();
      }
      throw e;
    }
  }

  private static double sum(List<Double> values) {
    return values.stream().mapToDouble(value -> value).sum();
  }
}
