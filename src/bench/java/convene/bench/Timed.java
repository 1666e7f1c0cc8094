package convene.bench;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** An answer, null if its work hit the cap, and the median time that the work took. */
record Timed<T>(T answer, double millis) {
  /** When a peer is given up on, and the time limit of a call. */
  static final Duration CAP = Duration.ofSeconds(Long.getLong("bench.cap", 10));

  /** The cap of each run in a warm-up. */
  static final Duration GLANCE = Duration.ofMillis(100);

  private static final double SLOW_MILLIS = 1500;
  private static final double TURN_MILLIS = 30;
  private static final int TURNS = 5;
  private static final Duration SPELL = Duration.ofMillis(400);
  private static final double CALM_SHARE = 0.2;

  static <T> Timed<T> of(Supplier<T> work) {
    return inTurn(List.of(work)).get(0);
  }

  /**
   * Times the works in turns, so that a machine whose speed drifts treats them alike. Each runs
   * once to warm up, then at least five times. Work of over 1.5 s is timed by its one run.
   */
  static <T> List<Timed<T>> inTurn(List<Supplier<T>> works) {
    return inTurn(works, TURNS);
  }

  static <T> List<Timed<T>> inTurn(List<Supplier<T>> works, int turns) {
    List<Timed<T>> firsts = works.stream().map(Timed::once).toList();
    List<List<Double>> times = works.stream().<List<Double>>map(w -> new ArrayList<>()).toList();
    for (int turn = 0; turn < turns * works.size(); turn++) {
      int i = turn % works.size();
      boolean repeats = firsts.get(i).millis <= SLOW_MILLIS && firsts.get(i).answer != null;
      for (double total = 0; repeats && total < TURN_MILLIS; ) {
        double millis = once(works.get(i)).millis;
        times.get(i).add(millis);
        total += millis;
      }
    }
    return IntStream.range(0, works.size())
        .mapToObj(
            i ->
                times.get(i).isEmpty()
                    ? firsts.get(i)
                    : new Timed<>(firsts.get(i).answer, median(times.get(i))))
        .toList();
  }

  /** Repeats work for so long, to let the JVM compile it. */
  static void warmUp(Duration duration, Runnable work) {
    long end = System.nanoTime() + duration.toNanos();
    while (System.nanoTime() < end) {
      work.run();
    }
  }

  /** Repeats work until this JVM has all but stopped compiling, or for so long at most. */
  static void settle(Duration most, Runnable work) {
    var compiler = ManagementFactory.getCompilationMXBean();
    long end = System.nanoTime() + most.toNanos();
    int calmSpells = 0;
    while (calmSpells < 2 && System.nanoTime() < end) {
      long before = compiler.getTotalCompilationTime();
      warmUp(SPELL, work);
      boolean calm = compiler.getTotalCompilationTime() - before < CALM_SHARE * SPELL.toMillis();
      calmSpells = calm ? calmSpells + 1 : 0;
    }
  }

  static <T> Timed<T> once(Supplier<T> work) {
    long started = System.nanoTime();
    T answer = work.get();
    return new Timed<>(answer, (System.nanoTime() - started) / 1e6);
  }

  static double median(Collection<Double> values) {
    double[] sorted = values.stream().mapToDouble(value -> value).sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  /** Fails if both answers are there, and differ. */
  static void requireSame(String name, List<Double> first, List<Double> second) {
    if (first != null && second != null && !same(first, second)) {
      throw new AssertionError(name + ": " + first + " against " + second);
    }
  }

  @Override
  public String toString() {
    return (answer == null ? "unfinished after %.1f ms" : "%.1f ms").formatted(millis);
  }

  static boolean same(List<Double> first, List<Double> second) {
    return first.size() == second.size()
        && IntStream.range(0, first.size())
            .allMatch(i -> Math.abs(first.get(i) - second.get(i)) < 1e-6);
  }
}
