package convene.bench;

import convene.testing.Client;
import convene.testing.HardGraph;
import convene.testing.StockServer;
import convene.testing.StockServer.Release;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.neo4j.driver.exceptions.Neo4jException;

/**
 * How long a call goes on after its time limit, or after it was terminated, as its client sees it.
 */
final class StopBench {
  private static final String TERMINATE = "TERMINATE TRANSACTIONS $ids";
  private static final List<Integer> MOMENTS = List.of(60, 250, 900);

  private final Client client;
  private final List<Double> pastLimit = new ArrayList<>();
  private final List<Double> pastTermination = new ArrayList<>();

  private StopBench(Client client) {
    this.client = client;
    // Planning this statement for the first time would count as a delay.
    client.run(TERMINATE, Map.of("ids", List.of("neo4j-transaction-999999999")));
  }

  static void run() throws Exception {
    try (var server = new StockServer(Release.BASELINE, List.of()).withHeap("4g")) {
      var bench = new StopBench(server.start());
      HardGraph.create(bench.client);
      for (var call : HardGraph.CALLS) {
        bench.measure(call.procedure(), call.hasPaper(), call::query);
      }
      bench.print("hard searches on a small graph");
    }
    var graph = PowerLawGraph.MILLION;
    try (var server = new StockServer(Release.BASELINE, List.of()).withHeap("4g")) {
      var bench = new StopBench(Servers.startWith(server, graph.write()));
      for (var known : graph.cases(1)) {
        if (!known.arguments().isEmpty()) {
          bench.measure(known.procedure(), true, known::queryWith);
        }
      }
      bench.print("a million relationships");
    }
  }

  /** A call that ends by itself before the moment is not counted. */
  private void measure(String name, boolean hasPaper, UnaryOperator<String> queryWith)
      throws InterruptedException {
    for (String algorithm : !hasPaper ? List.of("") : List.of("", "algorithm: 'published', ")) {
      String query = queryWith.apply(algorithm + "timeLimitMillis: $limit");
      call(query, 300);
      for (int moment : MOMENTS) {
        long started = System.nanoTime();
        double late = (call(query, moment) - started) / 1e6 - moment;
        if (late > 0) {
          pastLimit.add(late);
          double terminated = terminate(query, moment);
          System.out.printf(
              "%-24s %-26s at %3d ms: %6.1f ms past the limit, %6.1f ms past termination%n",
              name, algorithm, moment, late, terminated);
        }
      }
    }
  }

  private double terminate(String query, int moment) throws InterruptedException {
    var ended = CompletableFuture.supplyAsync(() -> call(query, 60_000));
    Thread.sleep(moment);
    var ids =
        client.column(
            "SHOW TRANSACTIONS YIELD transactionId, currentQuery WHERE NOT currentQuery STARTS WITH"
                + " 'SHOW' RETURN transactionId");
    long asked = System.nanoTime();
    if (!ids.isEmpty()) {
      client.run(TERMINATE, Map.of("ids", ids));
    }
    double late = (ended.join() - asked) / 1e6;
    if (!ids.isEmpty()) {
      pastTermination.add(late);
    }
    return late;
  }

  /** When the call came back. */
  private long call(String query, int limit) {
    try {
      client.run(query, Map.of("limit", limit));
    } catch (Neo4jException e) {
      if (!e.getMessage().matches("(?s).*(terminated|the time limit).*")) {
        throw e;
      }
    }
    return System.nanoTime();
  }

  private void print(String where) {
    Map.of("timeLimitMillis", pastLimit, "TERMINATE", pastTermination)
        .forEach(
            (way, delays) ->
                System.out.printf(
                    "=> %s, %s: %d stops, median %.0f ms, at most %.0f ms, over 100 ms in %d%n",
                    way,
                    where,
                    delays.size(),
                    Timed.median(delays),
                    Collections.max(delays),
                    delays.stream().filter(delay -> delay > 100).count()));
  }
}
