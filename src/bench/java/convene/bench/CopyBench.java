package convene.bench;

import convene.bench.Workload.Suite;
import convene.cases.Case;
import convene.cases.CsvGraph;
import convene.testing.StockServer;
import convene.testing.StockServer.Release;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Calls with {@code maxStaleness} in turns with the same calls on the store, and what a copy costs.
 */
final class CopyBench {
  static final String KEY = "maxStaleness: 'PT1H'";

  private static final Duration LOAD = Duration.ofSeconds(4);

  /** Of one reading. */
  private record Cost(double millis, double bytes, double relationships) {}

  private CopyBench() {}

  /** Timetables and roads, in a database in this JVM. */
  static void run(Workload workload) throws Exception {
    roads(workload);
    List<Case> boards = workload.cases(Suite.TIMETABLES).getOrDefault(TwoDays.GRAPH, List.of());
    if (!boards.isEmpty()) {
      try (var database = Build.CURRENT.open(workload.graph(TwoDays.GRAPH))) {
        compare(database, boards, "journeys in " + TwoDays.GRAPH);
        clients(database, boards);
      }
      loop(workload.graph(TwoDays.GRAPH), Release.BASELINE, "5.26", boards);
      if (!StockServer.NEWER_JAVA.isEmpty()) {
        loop(workload.graph(TwoDays.GRAPH), Release.NEWER, "2026.08", boards);
      }
    }
    try (var database = Build.CURRENT.open(City.write())) {
      compare(database, Workload.picked(City.boards()), "journeys in the city");
      compare(database, Workload.picked(City.cases()), "earliest arrival in the city");
      reading(database, City.boards().get(0), "the city");
    }
  }

  /** Beside the last release, which has only the store. */
  private static void roads(Workload workload) throws Exception {
    if (!Build.hasReleased()) {
      return;
    }
    var ratios = new Ratios("the last release, roads");
    for (var entry : workload.cases(Suite.ROADS).entrySet()) {
      try (var now = Build.CURRENT.open(workload.graph(entry.getKey()));
          var before = Build.RELEASED.open(workload.graph(entry.getKey()))) {
        compare(now, before, entry.getValue(), ratios);
      }
    }
    ratios.print();
  }

  /** An application that asks a stock server through the driver, without the key and with it. */
  private static void loop(CsvGraph graph, Release release, String name, List<Case> cases)
      throws Exception {
    try (var server = new StockServer(release, List.of()).withHeap("2g")) {
      Queries database = Queries.of(Servers.startWith(server, graph));
      var rates = new ArrayList<Double>();
      for (String keys : List.of("maxStaleness: null", KEY)) {
        List<String> queries = cases.stream().map(known -> known.queryWith(keys)).toList();
        Timed.warmUp(LOAD.multipliedBy(3), () -> queries.forEach(database::rows));
        rates.add(callsPerSecond(database, queries, 1));
      }
      System.out.printf(
          "=> a loop through the driver on %s makes %.1f calls a second, and %.1f with the key%n",
          name, rates.get(0), rates.get(1));
    }
  }

  /** The generated graphs of one and ten million relationships, in stock servers. */
  static void large() throws Exception {
    var costs = new ArrayList<Cost>();
    for (PowerLawGraph graph : List.of(PowerLawGraph.MILLION, PowerLawGraph.TEN_MILLION)) {
      try (var server = Servers.large()) {
        Queries database = Queries.of(Servers.startWith(server, graph.write()));
        List<Case> cases = graph.cases(3);
        costs.add(reading(database, only(cases, "trust.*").get(0), graph.name()));
        for (String procedure :
            graph.equals(PowerLawGraph.MILLION)
                ? List.<String>of()
                : List.of("siot.*", "social.*", "trust.*")) {
          database.rows("CALL convene.cache.clear()");
          compare(database, Workload.picked(only(cases, procedure)), procedure + " at ten million");
        }
      }
    }
    System.out.printf(
        "=> ten times the relationships take %.1f x the time and %.1f x the memory%n",
        costs.get(1).millis / costs.get(0).millis, costs.get(1).bytes / costs.get(0).bytes);
  }

  /** Returns once every copy that these cases ask for has been read. */
  static void awaitCopies(Queries database, List<Case> cases) {
    for (Case known : cases) {
      database.rowsInTime(Queries.within(Timed.GLANCE, known.with(KEY)));
      while (!database
          .rows("CALL convene.cache() YIELD state WHERE state = 'reading' RETURN state")
          .isEmpty()) {
        LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
      }
    }
    if (!database
        .rows("CALL convene.cache() YIELD state RETURN DISTINCT state")
        .equals(List.of(List.of("ready")))) {
      throw new AssertionError("no copy: " + database.rows("CALL convene.cache()"));
    }
  }

  static List<Case> only(List<Case> cases, String procedures) {
    return cases.stream().filter(known -> known.procedure().matches(procedures)).toList();
  }

  private static void compare(Queries database, List<Case> cases, String title) {
    var ratios = new Ratios("the store, " + title);
    compare(database, database, cases, ratios);
    ratios.print();
  }

  private static void compare(Queries database, Queries other, List<Case> cases, Ratios ratios) {
    if (cases.isEmpty()) {
      return;
    }
    List<Case> copied = cases.stream().map(known -> known.with(KEY)).toList();
    awaitCopies(database, cases);
    Timed.settle(Duration.ofSeconds(8), () -> other.glanceAt(cases));
    Timed.settle(Duration.ofSeconds(8), () -> database.glanceAt(copied));
    for (Case known : cases) {
      String onCopy = Queries.within(Timed.CAP, known.with(KEY));
      String onStore = Queries.within(Timed.CAP, known);
      List<Timed<List<Double>>> times =
          Timed.inTurn(List.of(() -> database.proved(onCopy), () -> other.proved(onStore)), 3);
      ratios.compare(known.name(), times.get(0), times.get(1));
    }
  }

  private static void clients(Queries database, List<Case> cases) {
    List<String> queries = cases.stream().map(known -> known.queryWith(KEY)).toList();
    double one = callsPerSecond(database, queries, 1);
    double eight = callsPerSecond(database, queries, 8);
    System.out.printf(
        "=> one client makes %.0f calls a second, and eight make %.0f: %.2f x%n",
        one, eight, eight / one);
  }

  private static double callsPerSecond(Queries database, List<String> queries, int clients) {
    var calls = new AtomicLong();
    long started = System.nanoTime();
    Runnable call =
        () -> database.rows(queries.get((int) (calls.getAndIncrement() % queries.size())));
    Stream.generate(
            () ->
                CompletableFuture.runAsync(
                    () -> Timed.warmUp(LOAD, call), task -> new Thread(task).start()))
        .limit(clients)
        .toList()
        .forEach(CompletableFuture::join);
    return calls.get() * 1e9 / (System.nanoTime() - started);
  }

  /** The second of two readings, beside the second of two full reads by Cypher. */
  private static Cost reading(Queries database, Case known, String graph) {
    double fullRead = 0;
    for (int round = 0; round < 2; round++) {
      fullRead = Timed.once(() -> database.rows(Queries.ONE_PASS)).millis();
      database.rows("CALL convene.cache.clear()");
      awaitCopies(database, List.of(known));
    }
    List<Object> copy =
        database
            .rows(
                "CALL convene.cache() YIELD readMillis, bytes, relationshipCount, properties RETURN"
                    + " readMillis, bytes, relationshipCount, properties")
            .get(0);
    var cost = new Cost((Long) copy.get(0), (Long) copy.get(1), (Long) copy.get(2));
    System.out.printf(
        "=> a copy of %s with %s: %.0f ms, %.2f full reads; %.1f MB, %.1f bytes for each of %.0f"
            + " relationships%n",
        graph,
        copy.get(3),
        cost.millis,
        cost.millis / fullRead,
        cost.bytes / 1e6,
        cost.bytes / cost.relationships,
        cost.relationships);
    return cost;
  }
}
