package convene.bench;

import convene.cases.Case;
import convene.testing.Client;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Twenty needs on generated graphs of one and ten million relationships, on a 4 GB heap. */
final class TeamScaleBench {
  private static final Duration WARM_UP = Duration.ofSeconds(8);
  private static final Duration WARM_UP_LIMIT = Duration.ofMillis(700);
  private static final int RUNS = 3;

  /** Of one question; the gap is NaN without an answer. */
  private record Cost(String name, double millis, double megabytes, double gap) {}

  private TeamScaleBench() {}

  static void run() throws Exception {
    List<Cost> small = measure(PowerLawGraph.MILLION);
    List<Cost> large = measure(PowerLawGraph.TEN_MILLION);
    for (int i = 0; i < small.size(); i++) {
      Cost before = small.get(i);
      Cost after = large.get(i);
      System.out.printf(
          "=> %-16s %.0f ms and %.0f ms (%.1f x), %.1f MB and %.1f MB (%.1f x), gaps %.2f%% and"
              + " %.2f%%%s%n",
          before.name,
          before.millis,
          after.millis,
          after.millis / before.millis,
          before.megabytes,
          after.megabytes,
          after.megabytes / before.megabytes,
          100 * before.gap,
          100 * after.gap,
          ranOut(before.millis) || ranOut(after.millis) ? "; with a time-out" : "");
    }
  }

  private static List<Cost> measure(PowerLawGraph graph) throws Exception {
    List<Case> cases = Workload.picked(graph.teams());
    try (var server = Servers.large(Build.CURRENT)) {
      Client client = Servers.startWith(server, graph.write());
      client.run("MATCH ()-[r]->() RETURN sum(r.accuracy)");
      Timed.warmUp(
          WARM_UP, () -> cases.forEach(known -> client.run(Queries.within(WARM_UP_LIMIT, known))));
      return cases.stream().map(known -> measure(client, known)).toList();
    }
  }

  /** The first run is watched for its memory, which slows it, so it is timed only if it ran out. */
  private static Cost measure(Client client, Case known) {
    String query = Queries.within(Timed.CAP, known);
    var watched = CompletableFuture.supplyAsync(() -> Timed.once(() -> client.run(query).get(0)));
    double megabytes = Servers.peakMegabytes(client, watched);
    var times = new ArrayList<Double>();
    for (int run = 0; run < RUNS && !ranOut(watched.join().millis()); run++) {
      times.add(Timed.once(() -> client.run(query)).millis());
    }
    var row = watched.join().answer();
    double objective = row.get("objective", Double.NaN);
    double gap = Math.abs(row.get("bound", Double.NaN) - objective) / objective;
    double millis = times.isEmpty() ? watched.join().millis() : Timed.median(times);
    System.out.printf(
        "%-18s %-16s %.0f ms, %.1f MB, %s%n",
        known.data(), known.name(), millis, megabytes, row.values());
    return new Cost(known.name(), millis, megabytes, gap);
  }

  /** A call may keep a tenth of its time back for its rows. */
  private static boolean ranOut(double millis) {
    return millis >= 0.9 * Timed.CAP.toMillis();
  }
}
