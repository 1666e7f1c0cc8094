package convene.bench;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import convene.cases.Case;
import convene.testing.Client;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;

/**
 * Generated graphs of one and ten million relationships on a 4 GB heap, and one with unconnected
 * additions.
 */
final class ScaleBench {
  private static final int QUESTIONS = 3;
  private static final String ALL = ".*(?<!maximal)";

  private static final Duration WARM_UP = Duration.ofSeconds(12);
  private static final Duration WARM_UP_LIMIT = Duration.ofMillis(700);
  private static final String UNCONNECTED =
      """
      UNWIND range(1, 20000) AS i CALL (i) {
        CREATE (hub:Other) WITH hub UNWIND range(1, 10) AS j CREATE (other:Other)
        FOREACH (k IN range(1, 9) | CREATE (hub)-[:LINK]->(other)) CREATE (hub)-[:CAN_PERFORM]->(other)
      } IN TRANSACTIONS OF 500 ROWS
      """;

  /** Of one question. */
  private record Cost(Case known, Timed<List<Double>> timed, double megabytes, double reads) {
    double millis() {
      return timed.millis();
    }
  }

  private ScaleBench() {}

  static void run() throws Exception {

    Map<String, List<Cost>> small;
    try (var server = Servers.large()) {
      Client client = Servers.startWith(server, PowerLawGraph.MILLION.write());
      small = measure(client, PowerLawGraph.MILLION, ALL);
      client.run(UNCONNECTED);
      measure(client, PowerLawGraph.MILLION, "(?!clique).*")
          .forEach((procedure, after) -> printUnconnected(procedure, small.get(procedure), after));
    }

    Map<String, List<Cost>> large;
    try (var server = Servers.large()) {
      Client client = Servers.startWith(server, PowerLawGraph.TEN_MILLION.write());
      large = measure(client, PowerLawGraph.TEN_MILLION, ALL);
    }
    large.forEach((procedure, costs) -> printGrowth(procedure, small.get(procedure), costs));
    var lateness = new Lateness(Timed.CAP);
    large.getOrDefault("clique.diversifiedTopK", List.of()).stream()
        .filter(cost -> cost.timed.answer() == null)
        .forEach(cost -> lateness.add(cost.millis()));
    lateness.print("covers of ten million relationships");
  }

  private static void printUnconnected(String procedure, List<Cost> before, List<Cost> after) {
    for (int i = 0; i < before.size(); i++) {
      Timed.requireSame(procedure, before.get(i).timed.answer(), after.get(i).timed.answer());
    }
    System.out.printf(
        "=> %s beside 2 million unconnected relationships: %.2f x the time%s%n",
        procedure, mean(after, Cost::millis) / mean(before, Cost::millis), timeOuts(before, after));
  }

  private static void printGrowth(String procedure, List<Cost> small, List<Cost> large) {
    System.out.printf(
        "=> %s: %.0f ms and %.0f ms (%.1f x), %.1f MB and %.1f MB (%.1f x), %.1f x the reads%s%n",
        procedure,
        mean(small, Cost::millis),
        mean(large, Cost::millis),
        mean(large, Cost::millis) / mean(small, Cost::millis),
        mean(small, Cost::megabytes),
        mean(large, Cost::megabytes),
        mean(large, Cost::megabytes) / mean(small, Cost::megabytes),
        mean(large, Cost::reads) / mean(small, Cost::reads),
        timeOuts(small, large));
  }

  private static String timeOuts(List<Cost> first, List<Cost> second) {
    long before = first.stream().filter(cost -> cost.timed.answer() == null).count();
    long after = second.stream().filter(cost -> cost.timed.answer() == null).count();
    return before + after == 0
        ? ""
        : "; these include %d and %d time-outs of %d".formatted(before, after, first.size());
  }

  private static double mean(List<Cost> costs, ToDoubleFunction<Cost> figure) {
    return costs.stream().mapToDouble(figure).average().orElseThrow();
  }

  /** Brings the store into the page cache, and lets the JVM compile the calls. */
  private static void warmUp(Queries database, List<Case> cases) {
    database.rows("MATCH ()-[r:LINK]->() RETURN sum(r.arrival)");
    Timed.warmUp(
        WARM_UP,
        () -> cases.forEach(known -> database.rowsInTime(Queries.within(WARM_UP_LIMIT, known))));
  }

  private static Map<String, List<Cost>> measure(
      Client client, PowerLawGraph graph, String procedures) {
    List<Case> cases =
        Workload.picked(graph.cases(QUESTIONS)).stream()
            .filter(known -> known.procedure().matches(procedures))
            .toList();
    Queries database = Queries.of(client);
    warmUp(database, cases);
    var costs = new ArrayList<Cost>();
    for (Case known : cases) {
      String query = Queries.within(Timed.CAP, known);
      Timed<List<Double>> timed = Timed.of(() -> database.proved(query));
      String stats =
          query
              .replace(known.procedure(), known.procedure() + ".stats")
              .replaceFirst("YIELD .*", "YIELD relationshipCount RETURN relationshipCount");
      var running = CompletableFuture.supplyAsync(() -> (Long) client.column(stats).get(0));
      double peak = Servers.peakMegabytes(client, running);
      System.out.printf(
          "%-18s %-18s %s, %.1f MB, %s%n", known.data(), known.name(), timed, peak, timed.answer());
      costs.add(new Cost(known, timed, peak, running.join()));
    }
    return costs.stream()
        .collect(groupingBy(cost -> cost.known.procedure(), TreeMap::new, toList()));
  }
}
