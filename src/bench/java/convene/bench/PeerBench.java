package convene.bench;

import convene.testing.Client;
import convene.testing.StockServer;
import convene.testing.StockServer.Release;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Route and trust calls beside what a user would write instead, in one stock server, through the
 * driver.
 */
final class PeerBench {
  private static final int WARM_UP_SECONDS = 8;
  private static final double SLOW_PEER_MILLIS = 500;

  private PeerBench() {}

  static void apoc(Workload workload) throws Exception {
    try (var jars = Files.list(Path.of("target", "apoc"))) {
      run(workload, "APOC", Release.BASELINE, jars.toList(), PeerQueries::apoc);
    }
  }

  static void cypher(Workload workload) throws Exception {
    if (StockServer.NEWER_JAVA.isEmpty()) {
      System.out.println("Skipped: allReduce needs the newer server; give -Dconvene.newerJava");
    } else {
      run(workload, "Cypher", Release.NEWER, List.of(), PeerQueries::cypher);
    }
  }

  private static void run(
      Workload workload,
      String peer,
      Release release,
      List<Path> plugins,
      Function<PeerQueries, String> queryOf)
      throws Exception {
    var byFamily = new TreeMap<String, Ratios>();
    for (var entry : workload.questions("(path|trust)\\..*").entrySet()) {
      try (var server =
          new StockServer(release, plugins, "db.transaction.monitor.check.interval=50ms")
              .withHeap("4g")) {
        Client client = Servers.startWith(server, workload.graph(entry.getKey()));
        // Until the driver and the server are compiled, a round trip takes longer than most calls.
        Timed.warmUp(WARM_UP_SECONDS, () -> Servers.values(client, "RETURN 1"));
        Timed.warmUp(
            WARM_UP_SECONDS,
            () -> entry.getValue().forEach(question -> client.run(question.source().query())));
        for (Question question : entry.getValue()) {
          String query = queryOf.apply(new PeerQueries(question));
          client.run(query.replaceFirst("^(CYPHER 25 )?", "$1EXPLAIN "));
          List<Timed<List<Double>>> times =
              Timed.inTurn(
                  List.of(
                      () ->
                          client.run(question.source().query()).stream()
                              .map(row -> row.get(0).asDouble())
                              .toList(),
                      () -> Servers.values(client, query)));
          byFamily
              .computeIfAbsent(question.family(), family -> new Ratios(peer + ", " + family))
              .compare(question.name(), times.get(0), times.get(1));
        }
      }
    }
    for (Ratios ratios : byFamily.values()) {
      ratios.print();
      ratios.printWherePeerNeeds(SLOW_PEER_MILLIS);
    }
  }
}
