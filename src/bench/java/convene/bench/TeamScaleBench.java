package convene.bench;

import convene.cases.Case;
import convene.testing.Client;
import convene.testing.StockServer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.neo4j.driver.Record;

/** Twenty needs on generated graphs of one and ten million relationships, on a 4 GB heap. */
final class TeamScaleBench {
  private static final Duration WARM_UP = Duration.ofSeconds(8);
  private static final Duration WARM_UP_LIMIT = Duration.ofMillis(700);
  private static final int RUNS = 3;

  /** A quick call is at its peak for a moment only, so it is repeated for so long. */
  private static final Duration WATCH = Duration.ofSeconds(3);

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
    try (var server = server()) {
      Client client = Servers.startWith(server, graph.write());
      client.run("MATCH ()-[r]->() RETURN sum(r.accuracy)");
      Timed.warmUp(
          WARM_UP, () -> cases.forEach(known -> client.run(Queries.within(WARM_UP_LIMIT, known))));
      return cases.stream().map(known -> measure(client, known)).toList();
    }
  }

  /**
   * Neo4j counts memory in steps of 2 MB by default, which is most of what the small graph takes.
   */
  private static StockServer server() throws IOException {
    return Servers.large("internal.dbms.initial_transaction_heap_grab_size=64k");
  }

  /** Watching the memory slows a run, so those runs are not timed. A time-out is timed once. */
  private static Cost measure(Client client, Case known) {
    String query = Queries.within(Timed.CAP, known);
    Timed<Record> first = Timed.once(() -> client.run(query).get(0));
    var watched = CompletableFuture.runAsync(() -> Timed.warmUp(WATCH, () -> client.run(query)));
    double megabytes = Servers.peakMegabytes(client, watched);
    var times = new ArrayList<Double>();
    for (int run = 0; run < RUNS; run++) {
      times.add(
          ranOut(first.millis()) ? first.millis() : Timed.once(() -> client.run(query)).millis());
    }
    Record row = first.answer();
    double objective = row.get("objective", Double.NaN);
    double gap = Math.abs(row.get("bound", Double.NaN) - objective) / objective;
    double millis = Timed.median(times);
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
