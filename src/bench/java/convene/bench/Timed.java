package convene.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** An answer, null if its work hit the cap, and the median time that the work took. */
record Timed<T>(T answer, double millis) {
  /** When a peer is given up on. */
  static final Duration CAP = Duration.ofSeconds(Long.getLong("bench.cap", 60));

  private static final double SLOW_MILLIS = 1500;
  private static final double ENOUGH_MILLIS = 150;
  private static final int FEWEST_RUNS = 3;

  /**
   * Runs once to warm up, then at least three times. Work of over 1.5 s is timed by its one run.
   */
  static <T> Timed<T> of(Supplier<T> work) {
    Timed<T> first = once(work);
    if (first.millis > SLOW_MILLIS || first.answer == null) {
      return first;
    }
    var times = new ArrayList<Double>();
    for (double total = 0; times.size() < FEWEST_RUNS || total < ENOUGH_MILLIS; ) {
      times.add(once(work).millis);
      total += times.get(times.size() - 1);
    }
    return new Timed<>(first.answer, median(times));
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

  static boolean same(List<Double> first, List<Double> second) {
    return first.size() == second.size()
        && IntStream.range(0, first.size())
            .allMatch(i -> Math.abs(first.get(i) - second.get(i)) < 1e-6);
  }
}
