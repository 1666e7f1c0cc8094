package convene.solver.path;

import convene.search.Tolerance;
import java.util.Arrays;

/**
 * A question for the {@code k} closest pairs.
 *
 * @param sources stops, each once (the paper's P)
 * @param targets stops, each once (Q); they may be sources too
 * @param limits the most that each sum of {@link Leg#uses} may be (λ)
 * @param timed whether legs have times
 */
public record PairQuery(int[] sources, int[] targets, int k, double[] limits, boolean timed) {

  PairQuery withoutLimits() {
    return new PairQuery(sources, targets, k, new double[0], timed);
  }

  /** The greatest sums that still meet the limits. */
  double[] ceilings() {
    return Arrays.stream(limits).map(Tolerance::ceiling).toArray();
  }
}
