package convene.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/**
 * How often, and by how much, each published algorithm misses what the exact one finds. Time-outs
 * of either are counted apart.
 */
final class QualityBench {
  private int questions;
  private int unproved;
  private int infeasible;
  private int timedOut;
  private int reached;
  private int missing;
  private final List<Double> gaps = new ArrayList<>();

  private QualityBench() {}

  static void run(Workload workload) throws Exception {
    var tallies = new TreeMap<String, QualityBench>();
    for (var entry : workload.questions("(siot|social|path|trust)\\..*|.*TopK").entrySet()) {
      try (var database = Build.CURRENT.open(workload.graph(entry.getKey()))) {
        for (Question question : entry.getValue()) {
          if (question.suitsPublished()) {
            tallies
                .computeIfAbsent(question.kind(), name -> new QualityBench())
                .measure(database, question);
          }
        }
      }
    }
    tallies.forEach((kind, tally) -> tally.print(kind));
  }

  private void measure(Queries database, Question question) {
    questions++;
    List<Double> best =
        question.namespace().equals("clique")
            ? provedCover(database, question)
            : database.proved(Queries.within(Timed.CAP, question.source()));
    if (best == null) {
      unproved++;
      System.out.printf("%-14s exact timed out%n", question.name());
    } else if (best.isEmpty()) {
      infeasible++;
      System.out.printf("%-14s has no answer%n", question.name());
    } else {
      compare(question, best, database.finished(question.published()));
    }
  }

  private void compare(Question question, List<Double> best, List<Double> found) {
    System.out.printf(
        "%-14s exact %.4f, published %s%n",
        question.name(), sum(best), found == null ? "timed out" : "%.4f".formatted(sum(found)));
    if (found == null) {
      timedOut++;
    } else if (Timed.same(best, found)) {
      reached++;
    } else if (found.size() < best.size()) {
      missing++;
    } else {
      gaps.add(100 * Math.abs(sum(found) / sum(best) - 1));
    }
  }

  private void print(String kind) {
    System.out.printf(
        "=> %s: %d cases, of which %d have no answer and exact timed out in %d; in the other %d,"
            + " published timed out in %d, reached the optimum in %d, lacked rows in %d, and"
            + " differed in %d by a median %.1f%% and at most %.1f%%%n",
        kind,
        questions,
        infeasible,
        unproved,
        questions - infeasible - unproved,
        timedOut,
        reached,
        missing,
        gaps.size(),
        gaps.isEmpty() ? 0 : Timed.median(gaps),
        gaps.stream().mapToDouble(gap -> gap).max().orElse(0));
  }

  private static List<Double> provedCover(Queries database, Question question) {
    String query =
        Queries.within(Timed.CAP, question.source())
            .replaceFirst(
                "TopK(.*) YIELD .*",
                "TopK.stats$1 YIELD objective, bound, status, readMillis, computeMillis RETURN"
                    + " objective, bound, status, readMillis + computeMillis");
    List<Object> stats = database.rows(query).get(0);
    if (question.source().values() == null) {
      System.out.printf(
          "=> cover of %s, k = %d: %s, bound %s, %s after %s ms; known from greedy: %s%n",
          question.data(),
          question.number(0),
          stats.get(0),
          stats.get(1),
          stats.get(2),
          stats.get(3),
          question.source().atLeast());
    }
    return stats.get(2).equals("OPTIMAL") ? List.of((Double) stats.get(0)) : null;
  }

  private static double sum(List<Double> values) {
    return values.stream().mapToDouble(value -> value).sum();
  }
}
