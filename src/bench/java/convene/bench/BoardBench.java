package convene.bench;

import convene.bench.Workload.Suite;
import convene.cases.Case;
import java.util.List;

/** Whole calls of {@code path.journeys}, in turns with one pass and with the last release. */
final class BoardBench {
  static final String PROCEDURE = "path.journeys";

  private BoardBench() {}

  /** The calls with known answers, against one pass over their graph. */
  static void feeds(Workload workload) throws Exception {
    var ratios = new Ratios("one pass, departure boards");
    for (var entry : workload.cases(Suite.TIMETABLES).entrySet()) {
      try (var database = Build.CURRENT.open(workload.graph(entry.getKey()))) {
        JourneyBench.measure(database, entry.getValue(), ratios);
      }
    }
    ratios.print();
  }

  /**
   * Three journeys against one earliest arrival of the last release, without and with its index.
   */
  static void city() throws Exception {
    Build released = Build.released();
    if (released == null) {
      return;
    }
    System.out.printf("=> both share a heap of %d MiB%n", Runtime.getRuntime().maxMemory() >> 20);
    try (var now = Build.CURRENT.open(City.write());
        var before = released.open(City.write())) {
      compare(now, before, new Ratios("released earliest arrival, three journeys"));
      before.rows("CREATE RANGE INDEX FOR ()-[leg:CONNECTION]-() ON (leg.departure)");
      before.rows("CALL db.awaitIndexes(600)");
      compare(now, before, new Ratios("released earliest arrival with its index, three journeys"));
    }
  }

  private static void compare(Build.Database now, Build.Database before, Ratios ratios) {
    List<Case> arrivals = Workload.picked(City.cases());
    now.proved(board(arrivals.get(0), ""));
    before.proved(arrivals.get(0).query());
    for (Case arrival : arrivals) {
      String board = board(arrival, "");
      String earliest = Queries.within(Timed.CAP, arrival);
      List<Timed<List<Double>>> times =
          Timed.inTurn(List.of(() -> now.proved(board), () -> before.proved(earliest)), 3);
      Timed.requireSame(
          arrival.name(),
          now.proved(board(arrival, "topK: 1, transferPenalty: 0, ")),
          times.get(1).answer());
      ratios.add(arrival.name(), times.get(0), times.get(1));
    }
    ratios.print();
  }

  /**
   * The board for the stops and the time of an earliest arrival, with each row's time from then.
   */
  private static String board(Case arrival, String entries) {
    String query = arrival.query();
    String from = query.replaceFirst(".*from: (\\d+).*", "$1");
    return ("%s CALL %s(a, b, {%sfrom: %s, minTransferTime: 120, timeLimitMillis: %d})"
            + " YIELD arrival, optimal RETURN arrival - %s AS value, optimal")
        .formatted(
            query.substring(0, query.indexOf(" CALL")),
            PROCEDURE,
            entries,
            from,
            Timed.CAP.toMillis(),
            from);
  }
}
