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
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The pairs of the roads cases without their budgets, and several routes of a pair, beside Graph
 * Data Science in one stock server, through the driver.
 */
final class GdsBench {
  private static final Path JARS = Path.of("target", "gds");
  private static final Duration WARM_UP = Duration.ofSeconds(15);
  private static final int PROJECTIONS = 21;

  private final Ratios projected = new Ratios("GDS Dijkstra on a ready projection");
  private final Ratios whole = new Ratios("GDS Dijkstra with its projection");

  private final Ratios copied = new Ratios("GDS Dijkstra on a ready projection, beside a copy");

  private GdsBench() {}

  static void run(Workload workload) throws Exception {
    if (isMissing()) {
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
    bench.copied.print();
  }

  /** The road cases that ask for several routes and nothing else, beside Yen's algorithm. */
  static void yen(Workload workload) throws Exception {
    if (isMissing()) {
      return;
    }
    var byCount = new TreeMap<Integer, Ratios>();
    for (var entry : workload.cases(Suite.ALTERNATIVES).entrySet()) {
      List<Question> plain =
          entry.getValue().stream()
              .filter(known -> known.query().matches(".*topK: \\d+, relationshipTypes: 'ROAD'.*"))
              .map(Question::of)
              .toList();
      if (plain.isEmpty()) {
        continue;
      }
      try (var jars = Files.list(JARS);
          var server = Servers.withPeer(Release.BASELINE, jars.toList())) {
        Client client = Servers.startWith(server, workload.graph(entry.getKey()));
        project(Queries.of(client), plain.get(0));
        time(client, plain, GdsBench::yens)
            .forEach(
                (question, times) ->
                    byCount
                        .computeIfAbsent(
                            question.config("topK").asInt(),
                            count ->
                                new Ratios("GDS Yen on a ready projection, " + count + " routes"))
                        .compare(question.name(), times.get(0), times.get(1)));
      }
    }
    byCount.values().forEach(Ratios::print);
  }

  private static boolean isMissing() {
    if (!Files.exists(JARS)) {
      System.out.println("Skipped: fetch GDS with mvn -f src/bench/gds.xml");
    }
    return !Files.exists(JARS);
  }

  /** Convene's time and then the peer's, for each question. */
  private static Map<Question, List<Timed<List<Double>>>> time(
      Client client, List<Question> questions, Function<Question, String> peerQuery) {
    Queries database = Queries.of(client);
    Timed.warmUp(WARM_UP, () -> questions.forEach(q -> database.rows(q.source().query())));
    Timed.warmUp(WARM_UP, () -> questions.forEach(q -> database.rows(peerQuery.apply(q))));
    var times = new LinkedHashMap<Question, List<Timed<List<Double>>>>();
    for (Question question : questions) {
      String own = Queries.within(Timed.CAP, question.source());
      String peer = peerQuery.apply(question);
      times.put(
          question,
          Timed.inTurn(
              List.of(() -> database.proved(own), () -> Servers.values(client, peer, Timed.CAP))));
    }
    return times;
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
    double projection = project(Queries.of(client), questions.get(0));
    time(client, questions, GdsBench::dijkstra)
        .forEach(
            (question, times) -> {
              Timed<List<Double>> search = times.get(1);
              projected.compare(question.name(), times.get(0), search);
              whole.add(
                  question.name(),
                  times.get(0),
                  new Timed<>(search.answer(), search.millis() + projection));
            });
    CopyBench.awaitCopies(Queries.of(client), questions.stream().map(Question::source).toList());
    time(
            client,
            questions.stream().map(one -> Question.of(one.source().with(CopyBench.KEY))).toList(),
            GdsBench::dijkstra)
        .forEach((question, times) -> copied.compare(question.name(), times.get(0), times.get(1)));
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

  private static String yens(Question question) {
    return dijkstra(question)
        .replace(
            "dijkstra.stream('roads', {",
            "yens.stream('roads', {k: " + question.config("topK").asInt() + ", ");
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
