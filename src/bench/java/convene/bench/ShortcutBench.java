package convene.bench;

import static convene.search.Shortcut.ARRIVAL_REDUCTION;
import static convene.search.Shortcut.BULK_READS;
import static convene.search.Shortcut.COVER_SCAN;
import static convene.search.Shortcut.CROWDS;
import static convene.search.Shortcut.DEFERRED_READS;
import static convene.search.Shortcut.DEGREE_BOUND;
import static convene.search.Shortcut.DEPARTURE_SCAN;
import static convene.search.Shortcut.HEAD_START;
import static convene.search.Shortcut.HUBS;
import static convene.search.Shortcut.JOINT_BOUNDS;
import static convene.search.Shortcut.JOURNEY_SHORTLIST;
import static convene.search.Shortcut.LAGRANGIAN_BOUNDS;
import static convene.search.Shortcut.LATER_RUNS;
import static convene.search.Shortcut.LATEST_START_FIRST;
import static convene.search.Shortcut.LENGTH_REDUCTION;
import static convene.search.Shortcut.LOOKUP_INDEX;
import static convene.search.Shortcut.ORDERED_COPY;
import static convene.search.Shortcut.SEARCH_WITHOUT_LIMITS;
import static convene.search.Shortcut.SHARED_TIES;
import static convene.search.Shortcut.SORTED_LEGS;
import static convene.search.Shortcut.SOURCE_BY_SOURCE;
import static convene.search.Shortcut.TARGET_BY_TARGET;
import static convene.search.Shortcut.TRANSFERS_FIRST;
import static convene.search.Shortcut.TRUST_JOINT_BOUND;

import convene.bench.Workload.Suite;
import convene.cases.Case;
import convene.cases.CsvGraph;
import convene.search.Shortcut;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each shortcut gains: the questions that it is meant for, with it and without, in turns. */
final class ShortcutBench {
  private static final String WANTED = System.getProperty("bench.shortcuts", ".*");
  private static final Duration WARM_UP = Duration.ofSeconds(6);
  private static final int ROUNDS = 7;

  /** A case that takes over a second gets only so many rounds. */
  private static final int SLOW_ROUNDS = 3;

  /** A family has at most so many cases on one graph, evenly spread. */
  private static final int MOST_CASES = 10;

  private final Workload workload;

  /** By shortcut and family. */
  private final Map<String, Ratios> ratios = new TreeMap<>();

  private ShortcutBench(Workload workload) {
    this.workload = workload;
  }

  static void run(Workload workload) throws Exception {
    var bench = new ShortcutBench(workload);
    bench.knownCases();
    bench.publicGraphs();
    bench.generatedGraphs();
    bench.ratios.values().forEach(Ratios::print);
  }

  private void knownCases() throws Exception {
    suite(Suite.ROADS, "path.*", LENGTH_REDUCTION, LAGRANGIAN_BOUNDS, SEARCH_WITHOUT_LIMITS);
    suite(Suite.ALTERNATIVES, "path.*", LAGRANGIAN_BOUNDS);
    suite(Suite.JOURNEYS, "path.*", SEARCH_WITHOUT_LIMITS, TRANSFERS_FIRST, DEFERRED_READS);
    suite(Suite.GENERAL, "path.*", SEARCH_WITHOUT_LIMITS, DEFERRED_READS, LATER_RUNS, BULK_READS);
    suite(
        Suite.HARD,
        "path.*",
        TARGET_BY_TARGET,
        LATER_RUNS,
        BULK_READS,
        DEFERRED_READS,
        LAGRANGIAN_BOUNDS,
        SEARCH_WITHOUT_LIMITS);
    for (var entry : workload.cases(Suite.HARD).entrySet()) {
      List<Case> loose =
          CopyBench.only(entry.getValue(), "path.*").stream()
              .map(ShortcutBench::withLooseLimits)
              .toList();
      measure(
          "loose limits on " + entry.getKey(),
          () -> workload.graph(entry.getKey()),
          loose,
          SEARCH_WITHOUT_LIMITS);
    }
    suite(Suite.HARD, "(siot|social).*", DEGREE_BOUND);
    suite(Suite.HARD, "trust.*", TRUST_JOINT_BOUND);
    for (var entry : workload.cases(Suite.ROADS).entrySet()) {
      measure(
          "roads from a copy",
          () -> workload.graph(entry.getKey()),
          copied(entry.getValue()),
          HEAD_START);
    }
  }

  private void publicGraphs() throws Exception {
    CsvGraph day = workload.graph(TwoDays.GRAPH);
    if (Files.exists(day.folder())) {
      Callable<CsvGraph> both = () -> TwoDays.write(day);
      measure(
          "two days, arrival",
          both,
          TwoDays.cases(day, "arrival"),
          ARRIVAL_REDUCTION,
          TRANSFERS_FIRST);
      measure("two days, duration", both, TwoDays.cases(day, "duration"), LATEST_START_FIRST);
      measure(
          "many pairs",
          () -> day,
          PairsBench.cases(day, "Stop", PairsBench.BUSES, 8, 50),
          SHARED_TIES,
          SOURCE_BY_SOURCE,
          TRANSFERS_FIRST);
    }
    CsvGraph films = workload.graph(Casts.GRAPH);
    if (Files.exists(films.folder())) {
      Callable<CsvGraph> linked = () -> Casts.read(films).asLinks();
      List<Case> covers = CoverBench.cases("stored", "");
      measure("covers of actors", linked, covers, COVER_SCAN);
      measure("covers of actors from a copy", linked, copied(covers), ORDERED_COPY);
    }
  }

  private void generatedGraphs() throws Exception {
    measure("city, arrival", City::write, City.cases(), ARRIVAL_REDUCTION, DEFERRED_READS);
    measure("city, journeys", City::write, City.boards(), DEPARTURE_SCAN);
    measure(
        "city, arrival from a copy",
        City::write,
        copied(City.cases()),
        ARRIVAL_REDUCTION,
        HEAD_START);
    measure(
        "city, journeys from a copy",
        City::write,
        copied(City.boards()),
        SORTED_LEGS,
        JOURNEY_SHORTLIST);
    PowerLawGraph large = PowerLawGraph.TEN_MILLION;
    measure(
        "ten million",
        large::write,
        CopyBench.only(large.cases(4), "path.*"),
        HUBS,
        JOINT_BOUNDS,
        DEFERRED_READS);
    measure("covers at ten million", large::write, CoverBench.cases("dense", ""), COVER_SCAN);
    PowerLawGraph small = PowerLawGraph.MILLION;
    measure("a rare type", small::write, List.of(small.coverOfSkills()), LOOKUP_INDEX);
    measure("large connectors", small::write, small.meetingsThroughTasks(), CROWDS);
  }

  private void suite(Suite suite, String procedures, Shortcut... shortcuts) throws Exception {
    for (var entry : workload.cases(suite).entrySet()) {
      List<Case> cases = CopyBench.only(entry.getValue(), procedures);
      measure(
          suite + " " + procedures + " on " + entry.getKey(),
          () -> workload.graph(entry.getKey()),
          cases,
          shortcuts);
    }
  }

  private void measure(String family, Callable<CsvGraph> graph, List<Case> all, Shortcut... meant)
      throws Exception {
    List<Shortcut> shortcuts = Stream.of(meant).filter(one -> one.name().matches(WANTED)).toList();
    List<Case> cases = sample(Workload.picked(all));
    if (cases.isEmpty() || shortcuts.isEmpty()) {
      return;
    }
    try (var database = Build.CURRENT.open(graph.call())) {
      if (cases.get(0).query().contains(CopyBench.KEY)) {
        CopyBench.awaitCopies(database, cases);
      }
      Timed.settle(WARM_UP, () -> database.glanceAt(cases));
      for (Case known : cases) {
        compare(family, known.name(), () -> database.timed(known), shortcuts);
      }
    }
  }

  /** The first run only warms up. A way that has run out of time is not run again. */
  private void compare(
      String family, String name, Supplier<Timed<?>> call, List<Shortcut> shortcuts)
      throws ReflectiveOperationException {
    int rounds = call.get().millis() > 1000 ? SLOW_ROUNDS : ROUNDS;
    var with = new ArrayList<Timed<?>>();
    var without = new EnumMap<Shortcut, List<Timed<?>>>(Shortcut.class);
    for (int round = 0; round < rounds; round++) {
      if (allFinished(with)) {
        with.add(call.get());
      }
      for (Shortcut shortcut : shortcuts) {
        List<Timed<?>> runs = without.computeIfAbsent(shortcut, first -> new ArrayList<>());
        if (allFinished(runs)) {
          runs.add(Build.CURRENT.without(shortcut, call));
        }
      }
    }
    without.forEach(
        (shortcut, runs) ->
            ratios
                .computeIfAbsent("without " + shortcut + ", " + family, Ratios::new)
                .add(name, median(with), median(runs)));
  }

  private static boolean allFinished(Collection<Timed<?>> runs) {
    return runs.stream().allMatch(run -> run.answer() != null);
  }

  private static Timed<?> median(List<Timed<?>> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(Timed::millis))
        .toList()
        .get(runs.size() / 2);
  }

  /** Each budget is a hundred times as high. */
  private static Case withLooseLimits(Case known) {
    String query =
        known.query().replaceAll("(?<budget>(a\\d+|fare|maxTravelTime): \\d+)", "${budget}00");
    return Case.unanswered(known.name(), known.data(), query);
  }

  private static List<Case> copied(List<Case> cases) {
    return cases.stream().map(known -> known.with(CopyBench.KEY)).toList();
  }

  private static List<Case> sample(List<Case> cases) {
    int count = Math.min(MOST_CASES, cases.size());
    return IntStream.range(0, count).mapToObj(i -> cases.get(i * cases.size() / count)).toList();
  }
}
