package convene.bench;

import convene.cases.CsvGraph;
import convene.testing.Client;
import convene.testing.StockServer;
import convene.testing.StockServer.Release;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.Neo4jException;

/** Stock servers on a 4 GB heap: starting one, and watching a query in it. */
final class Servers {
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(2);

  private Servers() {}

  /** With a page cache that holds the largest store. */
  static StockServer large(String... settings) throws IOException {
    String[] all =
        Stream.concat(Stream.of("server.memory.pagecache.size=4g"), Stream.of(settings))
            .toArray(String[]::new);
    return new StockServer(Release.BASELINE, List.of(), all).withHeap("4g");
  }

  /** With a peer's jars. It ends a query soon after its cap. */
  static StockServer withPeer(Release release, List<Path> jars) throws IOException {
    return new StockServer(
            release,
            jars,
            "db.transaction.monitor.check.interval=50ms",
            "dbms.security.procedures.unrestricted=gds.*")
        .withHeap("4g");
  }

  /** Fills a server that has not started with a graph, and starts it. */
  static Client startWith(StockServer server, CsvGraph graph)
      throws IOException, InterruptedException {
    Stores.copy(graph, server.folder());
    return server.start();
  }

  static List<Double> values(Client client, String query, Duration cap) {
    return values(client, query, Map.of(), cap);
  }

  /** The first column of a query; null if it hit the cap or ran out of time or memory. */
  static List<Double> values(
      Client client, String query, Map<String, Object> parameters, Duration cap) {
    if (cap.toMillis() <= 0) {
      return null;
    }
    try (var session = client.driver().session()) {
      var capped = TransactionConfig.builder().withTimeout(cap).build();
      return session.run(query, parameters, capped).list(row -> row.get(0).asDouble());
    } catch (Neo4jException e) {
      if (Queries.ranOut(e)) {
        return null;
      }
      throw e;
    }
  }

  /** The most heap that Neo4j is seen to count for a running call. It counts in steps of 2 MB. */
  static double peakMegabytes(Client client, CompletableFuture<?> running) {
    long peak = 0;
    while (!running.isDone()) {
      for (Object bytes :
          client.column(
              "SHOW TRANSACTIONS YIELD estimatedUsedHeapMemory RETURN"
                  + " coalesce(estimatedUsedHeapMemory, 0)")) {
        peak = Math.max(peak, (Long) bytes);
      }
      LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
    }
    running.join();
    return peak / 1e6;
  }
}
