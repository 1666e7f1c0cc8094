package convene.solver.path;

import java.util.function.Predicate;
import net.jqwik.api.Assume;
import net.jqwik.api.statistics.Statistics;

/** Counts the questions of a property that are too large for exhaustive search. */
public final class Skips {
  private static final double MOST_PERCENT = 2;

  private Skips() {}

  /** Skips the question unless it is small enough, and fails the property if too many are not. */
  public static void unless(boolean smallEnough) {
    Statistics.label("too large")
        .collect(!smallEnough)
        .coverage(
            all ->
                all.checkQuery(values -> values.contains(true))
                    .percentage((Predicate<Double>) share -> share <= MOST_PERCENT));
    Assume.that(smallEnough);
  }
}
