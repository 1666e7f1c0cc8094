package convene.bench;

import convene.bench.Workload.Suite;
import convene.cases.Case;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Hard {@code .stats} calls without known answers, which return status, objective and bound: how
 * many are proved in time, and how late the rows of the others come.
 */
final class HardBench {

  private record Stats(String status, Double objective, Double bound) {
    boolean proved() {
      return status.equals("OPTIMAL") || status.equals("INFEASIBLE");
    }
  }

  /** By procedure, and for all together. */
  private final Map<String, List<Stats>> results = new TreeMap<>();

  private HardBench() {}

  static void run(Workload workload) throws Exception {
    var bench = new HardBench();
    for (var entry : workload.cases(Suite.HARD).entrySet()) {
      try (var database = Build.CURRENT.open(workload.graph(entry.getKey()))) {
        entry.getValue().forEach(known -> bench.ask(database, known));
      }
    }
    bench.print();
  }

  private void ask(Queries database, Case known) {
    var call = Timed.once(() -> database.rowsInTime(Queries.within(Timed.CAP, known)));
    Stats stats = new Stats("OUT OF MEMORY", null, null);
    if (call.answer() != null) {
      List<Object> row = call.answer().get(0);
      stats = new Stats((String) row.get(0), (Double) row.get(1), (Double) row.get(2));
    }
    System.out.printf(
        "%-10s %-12s %8.0f ms  %s, %s, bound %s%n",
        known.name(), known.data(), call.millis(), stats.status, stats.objective, stats.bound);
    for (String key : List.of("all", known.procedure().replace(".stats", ""))) {
      results.computeIfAbsent(key, ignored -> new ArrayList<>()).add(stats);
    }
  }

  private void print() {
    results.forEach(
        (procedure, all) ->
            System.out.printf(
                "=> %s: %d questions, %d proved, %d unproved, %d more without an answer%n",
                procedure,
                all.size(),
                all.stream().filter(Stats::proved).count(),
                all.stream().filter(stats -> !stats.proved() && stats.objective != null).count(),
                all.stream().filter(stats -> !stats.proved() && stats.objective == null).count()));
  }

  /**
   * Asks for whole rows within a tenth of the cap, and again within the cap if that cut it short.
   */
  static void late(Workload workload) throws Exception {
    List<Duration> limits = List.of(Timed.CAP.dividedBy(10), Timed.CAP);
    List<Lateness> lateness = limits.stream().map(Lateness::new).toList();
    for (var entry : workload.cases(Suite.HARD).entrySet()) {
      try (var database = Build.CURRENT.open(workload.graph(entry.getKey()))) {
        for (Case known : entry.getValue()) {
          boolean cut = true;
          for (int i = 0; cut && i < limits.size(); i++) {
            String query = wholeRows(database, known, limits.get(i));
            database.rows("EXPLAIN " + query);
            var call = Timed.once(() -> database.rowsInTime(query));
            cut =
                call.answer() == null
                    || call.millis() > limits.get(i).toMillis()
                    || call.answer().stream().anyMatch(row -> !(Boolean) row.get(0));
            System.out.printf(
                "%-10s %-12s within %5d ms: %s%n",
                known.name(),
                known.data(),
                limits.get(i).toMillis(),
                cut ? lateness.get(i).add(call.millis()) : "proved");
          }
        }
      }
    }
    lateness.forEach(each -> each.print("hard questions"));
  }

  /** The call of the procedure itself, with {@code optimal} and then every other column. */
  private static String wholeRows(Queries database, Case stats, Duration limit) {
    String procedure = stats.procedure().replace(".stats", "");
    String columns =
        ("SHOW PROCEDURES YIELD name, returnDescription WHERE name = '%s' RETURN reduce(all ="
                + " 'optimal', c IN [c IN returnDescription WHERE c.name <> 'optimal'] | all + ',"
                + " `' + c.name + '`')")
            .formatted(procedure);
    Object all = database.rows(columns).get(0).get(0);
    return Queries.within(limit, stats)
        .replace(stats.procedure(), procedure)
        .replaceFirst("\\) YIELD .*", ") YIELD " + all + " RETURN " + all);
  }
}
