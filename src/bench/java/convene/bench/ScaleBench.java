package convene.bench;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import convene.cases.Case;
import convene.testing.Client;
import convene.testing.StockServer;
import convene.testing.StockServer.Release;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/**
 * Generated graphs of one and ten million relationships on a 4 GB heap, and one with unconnected
 * additions.
 */
final class ScaleBench {
  private static final int QUESTIONS = 3;
  private static final int WARM_UP_SECONDS = 15;
  private static final String UNCONNECTED =
      """
      UNWIND range(1, 20000) AS i CALL (i) {
        CREATE (hub:Other) WITH hub UNWIND range(1, 10) AS j CREATE (other:Other)
        FOREACH (k IN range(1, 9) | CREATE (hub)-[:LINK]->(other)) CREATE (hub)-[:CAN_PERFORM]->(other)
      } IN TRANSACTIONS OF 500 ROWS
      """;

  /** Over a procedure's questions together. */
  private record Cost(double millis, double megabytes, double reads, List<String> answers) {}

  private ScaleBench() {}

  static void run() throws Exception {
    Map<String, Cost> small;
    var graph = new PowerLawGraph(1_000_000);
    try (var server = server()) {
      Client client = Servers.startWith(server, graph.write());
      warmUp(client, graph);
      small = measure(client, graph, ".*(?<!maximal)");
      client.run(UNCONNECTED);
      warmUp(client, graph);
      measure(client, graph, "(?!clique).*")
          .forEach(
              (procedure, after) -> {
                if (!after.answers().equals(small.get(procedure).answers())) {
                  throw new AssertionError(procedure + " changed its answers");
                }
                System.out.printf(
                    "=> %s beside 2 million unconnected relationships: %.2f x the time%n",
                    procedure, after.millis() / small.get(procedure).millis());
              });
    }
    var large = new PowerLawGraph(10_000_000);
    try (var server = server()) {
      Client client = Servers.startWith(server, large.write());
      warmUp(client, large);
      measure(client, large, ".*(?<!maximal)")
          .forEach(
              (procedure, cost) -> {
                Cost before = small.get(procedure);
                System.out.printf(
                    "=> %s: %.0f ms and %.0f ms (%.1f x), %.1f MB and %.1f MB (%.1f x), %.1f x the"
                        + " reads; %s and %s%n",
                    procedure,
                    before.millis(),
                    cost.millis(),
                    cost.millis() / before.millis(),
                    before.megabytes(),
                    cost.megabytes(),
                    cost.megabytes() / before.megabytes(),
                    cost.reads() / before.reads(),
                    before.answers(),
                    cost.answers());
              });
    }
  }

  private static StockServer server() throws Exception {
    return new StockServer(Release.BASELINE, List.of(), "server.memory.pagecache.size=4g")
        .withHeap("4g");
  }

  /** Brings the store into the page cache, and lets the JVM compile the calls. */
  private static void warmUp(Client client, PowerLawGraph graph) {
    client.run("MATCH ()-[r:LINK]->() RETURN sum(r.arrival)");
    Timed.warmUp(
        WARM_UP_SECONDS,
        () ->
            graph.cases(QUESTIONS).stream()
                .filter(known -> !known.arguments().isEmpty())
                .forEach(known -> Servers.values(client, known.queryWith("timeLimitMillis: 900"))));
  }

  private static Map<String, Cost> measure(Client client, PowerLawGraph graph, String procedures) {
    var costs = new TreeMap<String, Cost>();
    graph.cases(QUESTIONS).stream()
        .filter(known -> known.procedure().matches(procedures))
        .collect(groupingBy(Case::procedure, TreeMap::new, toList()))
        .forEach((procedure, cases) -> costs.put(procedure, measure(client, cases)));
    return costs;
  }

  private static Cost measure(Client client, List<Case> cases) {
    double millis = 0;
    double megabytes = 0;
    double reads = 0;
    var answers = new ArrayList<String>();
    for (Case known : cases) {
      String query = known.queryWith("timeLimitMillis: " + Timed.CAP.toMillis());
      String stats =
          query
              .replace(known.procedure(), known.procedure() + ".stats")
              .replaceFirst("YIELD .*", "YIELD relationshipCount RETURN relationshipCount");
      var running = CompletableFuture.supplyAsync(() -> (Long) client.column(stats).get(0));
      double peak = peakMegabytes(client, running);
      reads += running.join();
      Timed<String> timed = Timed.of(() -> ask(client, query));
      System.out.printf(
          "%-18s %-16s %9.1f ms %7.1f MB  %s%n",
          known.data(), known.name(), timed.millis(), peak, timed.answer());
      millis += timed.millis() / cases.size();
      megabytes += peak / cases.size();
      answers.add(timed.answer());
    }
    return new Cost(millis, megabytes, reads, answers);
  }

  private static String ask(Client client, String query) {
    var rows = client.run(query);
    return rows.isEmpty()
        ? "none"
        : "%.2f%s"
            .formatted(
                rows.get(0).get(0).asDouble(), rows.get(0).get(1).asBoolean() ? "" : " unproved");
  }

  /** The most heap that Neo4j is seen to count for a running call. It counts in steps of 2 MB. */
  private static double peakMegabytes(Client client, Future<?> running) {
    long peak = 0;
    while (!running.isDone()) {
      for (Object bytes :
          client.column(
              "SHOW TRANSACTIONS YIELD estimatedUsedHeapMemory RETURN"
                  + " coalesce(estimatedUsedHeapMemory, 0)")) {
        peak = Math.max(peak, (Long) bytes);
      }
    }
    return peak / 1e6;
  }
}
