package convene.solver.path;

import convene.search.Tolerance;
import java.util.Arrays;

/**
 * A question for the {@code k} closest pairs.
 *
 * @param sources stops, each once (the paper's P)
 * @param targets stops, each once (Q); they may be sources too
 * @param perSource the most pairs of one source
 * @param limits the most that each sum of {@link Legs#use} may be (λ)
 */
public record PairQuery(
    int[] sources, int[] targets, int k, int perSource, double[] limits, Terms terms) {
  /** With any number of pairs of one source. */
  public PairQuery(int[] sources, int[] targets, int k, double[] limits, Terms terms) {
    this(sources, targets, k, k, limits, terms);
  }

  public PairQuery withLimits(double... others) {
    return new PairQuery(sources, targets, k, perSource, others, terms);
  }

  public PairQuery on(Terms other) {
    return new PairQuery(sources, targets, k, perSource, limits, other);
  }

  public PairQuery between(int[] otherSources, int[] otherTargets) {
    return new PairQuery(otherSources, otherTargets, k, perSource, limits, terms);
  }

  public PairQuery forEndsOf(Route route) {
    return new PairQuery(new int[] {route.source()}, new int[] {route.stop()}, 1, limits, terms);
  }

  /** The one pair with the fewest transfers, however many those are. */
  public PairQuery forFewestTransfers() {
    var open =
        new Terms(
            Objective.TRANSFERS,
            terms.scale(),
            terms.from(),
            terms.to(),
            Terms.ANY_TRANSFERS,
            terms.traits());
    return new PairQuery(sources, targets, 1, limits, open);
  }

  /** The greatest sums that still meet the limits. */
  public double[] ceilings() {
    double[] ceilings = new double[limits.length];
    Arrays.setAll(ceilings, limit -> Tolerance.ceiling(limits[limit]));
    return ceilings;
  }
}
