package convene.solver.path;

import com.carrotsearch.hppc.IntHashSet;
import convene.search.Tolerance;
import java.util.Arrays;
import java.util.Set;

/**
 * A question for the {@code k} closest pairs.
 *
 * @param sources stops, each once (the paper's P)
 * @param targets stops, each once (Q); they may be sources too
 * @param perSource the most pairs of one source
 * @param limits the most that each sum of {@link Legs#use} may be (λ)
 */
public record PairQuery(
    int[] sources, int[] targets, int k, int perSource, double[] limits, RouteOptions options) {
  /** With any number of pairs of one source. */
  public PairQuery(int[] sources, int[] targets, int k, double[] limits, RouteOptions options) {
    this(sources, targets, k, k, limits, options);
  }

  public PairQuery withLimits(double... others) {
    return new PairQuery(sources, targets, k, perSource, others, options);
  }

  public PairQuery between(int[] otherSources, int[] otherTargets) {
    return new PairQuery(otherSources, otherTargets, k, perSource, limits, options);
  }

  public PairQuery forEndsOf(Route route) {
    return new PairQuery(new int[] {route.source}, new int[] {route.stop}, 1, limits, options);
  }

  /** The one pair with the fewest transfers, however many those are. */
  public PairQuery forFewestTransfers() {
    var open =
        new RouteOptions(
            Objective.TRANSFERS,
            options.scale(),
            options.from(),
            options.to(),
            RouteOptions.ANY_TRANSFERS,
            options.features(),
            0);
    return new PairQuery(sources, targets, 1, limits, open);
  }

  /**
   * Whether the last ties are settled {@linkplain Legs#lot by lot}, so that the route does not
   * depend on the way in which it was searched for. That costs some work, so it is done only for
   * the questions that a copy answers in a way of its own: one pair's earliest arrival, and its
   * least length without times.
   */
  public boolean drawsLots() {
    boolean byRoad =
        options.objective() == Objective.LENGTH
            && options.features().equals(Set.of(RouteOptions.Feature.LENGTHS));
    return sources.length == 1
        && targets.length == 1
        && (byRoad || options.objective() == Objective.ARRIVAL);
  }

  /** How many pairs there can be, whatever k is. */
  public long pairCount() {
    var isTarget = IntHashSet.from(targets);
    return Arrays.stream(sources)
        .mapToLong(
            source -> Math.min(perSource, targets.length - (isTarget.contains(source) ? 1 : 0)))
        .sum();
  }

  /** The capacity of each resource: its limit, plus the tolerance for rounding. */
  public double[] capacities() {
    double[] capacities = new double[limits.length];
    Arrays.setAll(capacities, limit -> Tolerance.ceiling(limits[limit]));
    return capacities;
  }
}
