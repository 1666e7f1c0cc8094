package convene.bench;

import convene.bench.Workload.Suite;
import convene.cases.Case;
import convene.testing.Client;
import convene.testing.StockServer.Release;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Supplier;

/**
 * The pairs of the roads cases without their budgets, beside the Dijkstra of Graph Data Science in
 * one stock server, through the driver.
 */
final class GdsBench {
  private static final Path JARS = Path.of("target", "gds");
  private static final Duration WARM_UP = Duration.ofSeconds(4);
  private static final int PROJECTIONS = 21;

  private final Ratios projected = new Ratios("GDS Dijkstra on a ready projection");
  private final Ratios whole = new Ratios("GDS Dijkstra with its projection");

  private GdsBench() {}

  static void run(Workload workload) throws Exception {
    if (!Files.exists(JARS)) {
      System.out.println("Skipped: fetch GDS with mvn -f src/bench/gds.xml");
      return;
    }
    var bench = new GdsBench();
    for (var entry : workload.cases(Suite.ROADS).entrySet()) {
      try (var jars = Files.list(JARS);
          var server = Servers.withPeer(Release.BASELINE, jars.toList())) {
        bench.measure(
            Servers.startWith(server, workload.graph(entry.getKey())),
            withoutBudgets(entry.getValue()));
      }
    }
    bench.projected.print();
    bench.whole.print();
  }

  /** Cases that differ only in their budgets become one. */
  private static List<Question> withoutBudgets(List<Case> cases) {
    var questions = new LinkedHashMap<String, Question>();
    for (Case known : cases) {
      String query = known.query().replaceFirst(", constraints: \\{[^}]*}", "");
      questions.putIfAbsent(query, Question.of(Case.unanswered(known.name(), known.data(), query)));
    }
    return List.copyOf(questions.values());
  }

  private void measure(Client client, List<Question> questions) {
    Queries database = Queries.of(client);
    double projection = project(database, questions.get(0));
    Timed.warmUp(WARM_UP, () -> questions.forEach(q -> database.rows(q.source().query())));
    Timed.warmUp(WARM_UP, () -> questions.forEach(q -> database.rows(dijkstra(q))));
    for (Question question : questions) {
      String own = Queries.within(Timed.CAP, question.source());
      String peer = dijkstra(question);
      List<Supplier<List<Double>>> works =
          List.of(() -> database.proved(own), () -> Servers.values(client, peer, Timed.CAP));
      List<Timed<List<Double>>> times = Timed.inTurn(works);
      Timed<List<Double>> search = times.get(1);
      projected.compare(question.name(), times.get(0), search);
      whole.add(
          question.name(),
          times.get(0),
          new Timed<>(search.answer(), search.millis() + projection));
    }
  }

  /** Leaves a projection, and returns the median time of the later half of many. */
  private static double project(Queries database, Question question) {
    String query =
        "CALL gds.graph.project('roads', '*', {%s: {properties: '%s'}}) YIELD nodeCount"
            .formatted(question.config("relationshipTypes").asText(), weight(question));
    var times = new ArrayList<Double>();
    for (int i = 0; i < PROJECTIONS; i++) {
      database.rows("CALL gds.graph.drop('roads', false) YIELD graphName");
      times.add(Timed.once(() -> database.rows(query)).millis());
    }
    double millis = Timed.median(times.subList(PROJECTIONS / 2, PROJECTIONS));
    System.out.printf("=> projecting %s takes %.1f ms%n", question.data(), millis);
    return millis;
  }

  private static String dijkstra(Question question) {
    String[] ends = question.source().arguments().split(", ");
    return ("%sCALL gds.shortestPath.dijkstra.stream('roads', {sourceNode: %s, targetNode: %s,"
            + " relationshipWeightProperty: '%s'}) YIELD totalCost RETURN totalCost")
        .formatted(question.match(), ends[0], ends[1], weight(question));
  }

  private static String weight(Question question) {
    return question.config("relationshipWeightProperty").asText();
  }
}
