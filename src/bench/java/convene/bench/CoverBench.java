package convene.bench;

import convene.cases.Case;
import convene.cases.CsvGraph;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * Clique covers of a large graph of actors on a 4 GB heap: through its films, and as stored links,
 * also from a copy. Beside them is greedy over the casts alone.
 */
final class CoverBench {
  private static final Duration WARM_UP = Duration.ofSeconds(2);

  private final Casts casts;
  private final Lateness lateness = new Lateness(Timed.CAP);

  private CoverBench(Casts casts) {
    this.casts = casts;
  }

  static void run(Workload workload) throws Exception {
    CsvGraph films = workload.graph(Casts.GRAPH);
    if (!Files.exists(films.folder())) {
      System.out.println("Skipped: -Dconvene.data has no graph " + Casts.GRAPH);
      return;
    }
    var bench = new CoverBench(Casts.read(films));
    CsvGraph linked = bench.casts.asLinks();
    bench.measure(films, cases("through", "through: 'Film'"), false);
    bench.measure(linked, cases("stored", ""), true);
    bench.lateness.print("large covers");
  }

  static List<Case> cases(String name, String config) {
    String query =
        "CALL clique.diversifiedTopK(%d, {%s}) YIELD members, bound, optimal RETURN members, bound,"
            + " optimal";
    return Workload.picked(
        Stream.of(10, 100)
            .map(k -> Case.unanswered(name + "-" + k, Casts.GRAPH, query.formatted(k, config)))
            .toList());
  }

  private void measure(CsvGraph graph, List<Case> cases, boolean alsoFromCopy) throws Exception {
    if (cases.isEmpty()) {
      return;
    }
    try (var server = Servers.large()) {
      Queries database = Queries.of(Servers.startWith(server, graph));
      // Unlike a plain count, this brings the store into the page cache.
      Object count = database.rows("MATCH (a)-[r]->(b) RETURN count(a = b)").get(0).get(0);
      System.out.printf("%s has %s relationships%n", graph.folder().getFileName(), count);
      database.rowsInTime(Queries.within(WARM_UP, cases.get(0)));
      cases.forEach(known -> time(database, known, ""));
      if (alsoFromCopy) {
        CopyBench.awaitCopies(database, cases);
        database.rowsInTime(Queries.within(WARM_UP, cases.get(0).with(CopyBench.KEY)));
        cases.forEach(known -> time(database, known.with(CopyBench.KEY), " from a copy"));
      }
    }
  }

  private void time(Queries database, Case known, String how) {
    Timed<List<List<Object>>> call =
        Timed.once(() -> database.rowsInTime(Queries.within(Timed.CAP, known)));
    double greedy = Baselines.mostGain(casts.casts(), Question.of(known).number(0));
    String found = "no answer";
    boolean proved = false;
    if (call.answer() != null) {
      long coverage =
          call.answer().stream().flatMap(row -> ((List<?>) row.get(0)).stream()).distinct().count();
      Double bound = (Double) call.answer().get(0).get(1);
      proved = (Boolean) call.answer().get(0).get(2);
      if (bound != null && bound < Math.max(coverage, greedy)) {
        throw new AssertionError(known.name() + ": a known cover beats the bound " + bound);
      }
      found =
          "covers %d (%.3f x greedy), bound %s"
              .formatted(
                  coverage,
                  coverage / greedy,
                  bound == null
                      ? "unknown"
                      : "%.0f (%.1f%% above)".formatted(bound, 100 * (bound / coverage - 1)));
    }
    System.out.printf(
        "=> %s: %s; greedy over the casts %.0f; %.0f ms, %s%n",
        known.name() + how,
        found,
        greedy,
        call.millis(),
        proved ? "proved" : lateness.add(call.millis()));
  }
}
