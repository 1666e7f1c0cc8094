package convene.bench;

import convene.testing.Client;
import convene.testing.StockServer;
import convene.testing.StockServer.Release;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Route and trust calls beside what a user would write instead, in one stock server, through the
 * driver.
 */
final class PeerBench {
  private static final Duration WARM_UP = Duration.ofSeconds(3);

  /** What the caps of a family's cases may add up to. */
  private static final Duration ALL_CAPS = Duration.ofMinutes(6);

  /** A smaller step wastes less in the last search, and takes more searches. */
  private static final double DEEPENING = 1.3;

  /** A way to ask the peer: from a cap to its answer, or to null. */
  private interface Form extends Function<Duration, List<Double>> {}

  private PeerBench() {}

  static void apoc(Workload workload) throws Exception {
    try (var jars = Files.list(Path.of("target", "apoc"))) {
      run(
          workload,
          "APOC",
          Release.BASELINE,
          jars.toList(),
          (client, question) -> List.of(plain(client, new PeerQueries(question).apoc())));
    }
  }

  static void cypher(Workload workload) throws Exception {
    if (StockServer.NEWER_JAVA.isEmpty()) {
      System.out.println("Skipped: allReduce needs the newer server; give -Dconvene.newerJava");
    } else {
      run(workload, "Cypher", Release.NEWER, List.of(), PeerBench::cypherForms);
    }
  }

  private static void run(
      Workload workload,
      String peer,
      Release release,
      List<Path> plugins,
      BiFunction<Client, Question, List<Form>> formsOf)
      throws Exception {
    Map<String, List<Question>> byGraph = workload.questions("(path|trust)\\..*");
    int count = byGraph.values().stream().mapToInt(List::size).sum();
    Duration cap = Collections.min(List.of(Timed.CAP, ALL_CAPS.dividedBy(Math.max(1, count))));
    System.out.printf("=> %s is capped at %d ms%n", peer, cap.toMillis());
    var byNamespace = new TreeMap<String, Ratios>();
    for (var entry : byGraph.entrySet()) {
      try (var server = Servers.withPeer(release, plugins)) {
        Client client = Servers.startWith(server, workload.graph(entry.getKey()));
        Queries database = Queries.of(client);
        List<Question> questions = entry.getValue();
        List<List<Form>> forms = questions.stream().map(q -> formsOf.apply(client, q)).toList();
        // Until the driver and the server are compiled, a round trip takes longer than most calls.
        Timed.warmUp(WARM_UP, () -> Servers.values(client, "RETURN 1", cap));
        Timed.warmUp(WARM_UP, () -> database.glanceAt(Question.sources(questions)));
        Timed.warmUp(
            WARM_UP,
            () -> forms.stream().flatMap(List::stream).forEach(form -> form.apply(Timed.GLANCE)));
        for (int i = 0; i < questions.size(); i++) {
          Question question = questions.get(i);
          List<Timed<List<Double>>> times = measure(database, question, forms.get(i), cap);
          byNamespace
              .computeIfAbsent(question.namespace(), name -> new Ratios(peer + ", " + name))
              .compare(question.name(), times.get(0), times.get(1));
        }
      }
    }
    byNamespace.values().forEach(Ratios::print);
  }

  /** The call, and the peer's quickest form. A later form gets only the time of the best so far. */
  private static List<Timed<List<Double>>> measure(
      Queries database, Question question, List<Form> forms, Duration cap) {
    List<Timed<List<Double>>> best = null;
    for (Form form : forms) {
      Duration allowed =
          best == null ? cap : Duration.ofMillis((long) best.get(1).millis()).plus(Timed.GLANCE);
      List<Timed<List<Double>>> times =
          Timed.inTurn(
              List.of(() -> database.proved(question.source().query()), () -> form.apply(allowed)));
      Timed<List<Double>> tried = times.get(1);
      if (best == null
          || tried.answer() != null
              && (best.get(1).answer() == null || tried.millis() < best.get(1).millis())) {
        best = times;
      }
    }
    return best;
  }

  /** Deepening cannot tell that there are fewer than k routes, so it is tried where there are k. */
  private static List<Form> cypherForms(Client client, Question question) {
    var queries = new PeerQueries(question);
    Form plain = plain(client, queries.cypher());
    return question.namespace().equals("path")
            && client.run(question.source().query()).size() == question.number(0)
        ? List.of(deepening(client, queries), plain)
        : List.of(plain);
  }

  private static Form plain(Client client, String query) {
    plan(client, query, Map.of());
    return cap -> Servers.values(client, query, cap);
  }

  /** Searches within a length that grows until it admits k routes. Its first value is free. */
  private static Form deepening(Client client, PeerQueries queries) {
    double first = client.run(queries.shortLeg()).get(0).get(0).asDouble();
    String query = queries.cypherWithinLength();
    plan(client, query, Map.of("length", first));
    return cap -> {
      long end = System.nanoTime() + cap.toNanos();
      for (double length = first; ; length *= DEEPENING) {
        Duration left = Duration.ofMillis((end - System.nanoTime()) / 1_000_000);
        List<Double> found = Servers.values(client, query, Map.of("length", length), left);
        if (found == null || found.size() == queries.question().number(0)) {
          return found;
        }
      }
    };
  }

  private static void plan(Client client, String query, Map<String, Object> parameters) {
    client.run(query.replaceFirst("^(CYPHER 25 )?", "$1EXPLAIN "), parameters);
  }
}
