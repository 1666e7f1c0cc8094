package convene.solver.path.exact;

import convene.search.Budget;
import convene.search.Tolerance;
import convene.solver.path.LabelRules;
import convene.solver.path.Route;

/**
 * Tests whether one label dominates another at the same stop, and counts the tests as work.
 *
 * <p>Where {@link LabelRules#tiesGoByLegs ties go to the route of fewer legs}, a label never
 * dominates one of the same length and fewer legs. It does dominate a longer one of fewer legs,
 * although the two may end in a tie, since costs tie within a relative tolerance. {@link
 * #keepsFewestLegs} tells whether that can have happened.
 */
final class LabelDominance {
  private final LabelRules rules;
  private final Budget budget;
  private long comparisons;

  /** The least difference in length by which a label was dominated by one of more legs. */
  private double narrowestLoss = Double.POSITIVE_INFINITY;

  /** Whether the number of legs is a criterion of dominance at any difference in length. */
  private boolean comparesLegs;

  LabelDominance(LabelRules rules, Budget budget) {
    this.rules = rules;
    this.budget = budget;
  }

  long comparisons() {
    return comparisons;
  }

  void count(int more) {
    comparisons += more;
    budget.spend(4L * more);
  }

  /** {@link LabelRules#dominatesIgnoringTime}, with the exception for a label of fewer legs. */
  boolean dominatesIgnoringTime(Route settled, Route route) {
    count(1);
    if (!rules.dominatesIgnoringTime(settled, route.length, route.lots, route.uses, route.state)) {
      return false;
    }
    if (rules.tiesGoByLegs && route.legCount < settled.legCount) {
      if (comparesLegs || route.length == settled.length) {
        return false;
      }
      narrowestLoss = Math.min(narrowestLoss, route.length - settled.length);
    }
    return true;
  }

  /** Dominance where no transfer time applies, so that the arrival is the only time compared. */
  boolean dominatesByArrival(Route route, Route other) {
    return !route.arrival().isAfter(other.arrival()) && dominatesIgnoringTime(route, other);
  }

  /**
   * Whether {@code route} dominates {@code other} in everything but the start. While labels are
   * settled from the latest start back, no label to come starts later than either. So {@code route}
   * then dominates each of those that {@code other} would.
   */
  boolean supersedes(Route route, Route other) {
    count(1);
    return !route.state.isOnFoot()
        && !other.state.isOnFoot()
        && route.state.isNoLaterThan(other.state)
        && route.isWithin(other.uses)
        && (!rules.comparesBoardings || route.state.boardings() <= other.state.boardings())
        && route.length <= other.length;
  }

  /**
   * Whether no route of this cost was lost that could win a tie by having fewer legs. That holds if
   * each label that was dominated by one of more legs was longer than it by more than the tolerance
   * for ties.
   *
   * <p>If it holds, this call also makes the number of legs a criterion of dominance from now on,
   * so that the search may prune by the number of legs.
   */
  boolean keepsFewestLegs(double cost) {
    comparesLegs = rules.tiesGoByLegs && cost + narrowestLoss > Tolerance.ceiling(cost);
    return comparesLegs;
  }
}
