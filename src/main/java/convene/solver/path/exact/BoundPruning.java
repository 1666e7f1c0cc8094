package convene.solver.path.exact;

import convene.solver.path.Incumbents;
import convene.solver.path.LabelRules;
import convene.solver.path.Legs;
import convene.solver.path.Objective;
import convene.solver.path.PruningCounts;
import convene.solver.path.Route;
import convene.solver.path.RouteOptions.Feature;
import convene.solver.path.bound.BackwardBounds;
import convene.solver.path.bound.OpenPairs;
import convene.time.Time;
import java.util.List;

/**
 * Estimates labels by the {@link BackwardBounds}, prunes those that cannot improve an incumbent or
 * keep the limits, and counts why. For a pending leg, which is not read yet, the departure stands
 * in for the arrival and 0 for the uses. Both are lower bounds.
 */
final class BoundPruning {
  static final double PRUNED = Double.POSITIVE_INFINITY;

  final PruningCounts counts;

  private final LabelRules rules;
  private final Legs legs;
  private final BackwardBounds bounds;
  private final OpenPairs open;
  private final Incumbents incumbents;

  /** A lower bound on what any further leg adds to the cost. */
  private final double leastStep;

  // The most legs and the greatest length among the incumbents whose ties are open. They are set
  // only once those ties go by legs.
  private int tiedLegs = Integer.MAX_VALUE;
  private double tiedLength;

  BoundPruning(LabelRules rules, BackwardBounds bounds, OpenPairs open, Incumbents incumbents) {
    this.counts = new PruningCounts(rules.capacities.length);
    this.rules = rules;
    this.legs = rules.legs;
    this.bounds = bounds;
    this.open = open;
    this.incumbents = incumbents;

    this.leastStep =
        rules.options.objective() == Objective.LENGTH && !rules.options.has(Feature.LENGTHS)
            ? 1
            : 0;
  }

  /**
   * A lower bound on the cost at which a label reaches an open target, or {@link #PRUNED}. With a
   * pending leg, the limits are tested only when the leg is taken, as most never are.
   *
   * @param next the pending leg, or {@link Legs#NONE}
   */
  double estimate(Route route, int next) {
    int stop = next == Legs.NONE ? route.stop : legs.to(next);
    Time time = time(route, next);
    double rest = rest(route, next, stop, time);
    if (rest == PRUNED) {
      return PRUNED;
    }
    double estimate =
        next == Legs.NONE ? route.cost + rest : rules.leastCost(route, next, rest, time);
    return mayImprove(estimate, time)
            && (next != Legs.NONE || canKeepLimits(route, Legs.NONE, stop, time))
        ? estimate
        : PRUNED;
  }

  /**
   * Whether a label with this estimate, under way at this time, may beat the k-th incumbent or win
   * a tie. Labels that can only tie are kept for the {@link TieBreaker}.
   */
  boolean mayImprove(double estimate, Time time) {
    return estimate < incumbents.cutoff() || (rules.keepsTies && incumbents.mayTie(estimate, time));
  }

  /**
   * Turns on {@link #hasFewEnoughLegs}, once these routes are the only incumbents that can still
   * change.
   */
  void wantFewerLegsThan(List<Route> tied, boolean drawsLots) {
    tiedLegs = tied.stream().mapToInt(route -> route.legCount).max().orElse(0);
    tiedLength =
        drawsLots
            ? Double.POSITIVE_INFINITY
            : tied.stream().mapToDouble(route -> route.length).max().orElse(0);
  }

  /**
   * Whether a label can still win a tie by fewer legs, or by as many and a shorter length or its
   * lots. It needs at least one leg beyond its pending one: a label at a target was offered when it
   * was made, and a leg to a target is never left pending.
   */
  boolean hasFewEnoughLegs(Route route, int next, double estimate) {
    int least = route.legCount + (next == Legs.NONE ? 1 : 2);
    return least < tiedLegs || (least == tiedLegs && estimate < tiedLength);
  }

  /**
   * When a label is at its last stop; with a pending leg, a lower bound on when it is at that leg's
   * end.
   */
  Time time(Route route, int next) {
    return next == Legs.NONE || !rules.timed
        ? route.arrival()
        : Time.later(route.arrival(), legs.departure(next));
  }

  /**
   * Whether a label can take a leg and still reach a target within the limits. It reads no more of
   * the leg's uses than it needs.
   */
  boolean canKeepLimits(Route route, int leg) {
    return canKeepLimits(route, leg, legs.to(leg), time(route, leg));
  }

  /** Counts why {@link LabelRules#extend} refused a leg. */
  void refused(Route route, int leg) {
    if (!legs.isWalk(leg) && !rules.staysAboard(route.state, leg) && !legs.mayBoard(leg)) {
      counts.barredLegs++;
    } else if (legs.isWalk(leg) || legs.arrival(leg).isAfter(rules.options.to())) {
      counts.lateLegs++;
    }
  }

  /**
   * A lower bound on the remaining cost. A label that can end at a target has been offered there,
   * so it is bounded by the other open targets only.
   */
  private double rest(Route route, int next, int stop, Time time) {
    boolean atTarget = open.isTarget(stop);
    int groups =
        atTarget && next == Legs.NONE && route.state.mayAlight()
            ? open.groupsBeyond(route.source, stop)
            : open.groups(route.source);
    if (groups == 0) {
      return PRUNED;
    }
    double rest = bounds.remainingCostBound(route, stop, time, groups);
    counts.deadEnds += rest == PRUNED ? 1 : 0;
    return atTarget && next != Legs.NONE ? rest : Math.max(rest, leastStep);
  }

  /**
   * Prunes a label if its use of some resource, with the leg's and the least of any completion,
   * exceeds the capacity. Each sum is tried without the leg first, which may spare reading it.
   */
  private boolean canKeepLimits(Route route, int leg, int stop, Time time) {
    for (int limit = 0; limit < rules.capacities.length; limit++) {
      double rest = bounds.remainingUseBound(route, limit, stop, time);
      if (rest == PRUNED) {
        counts.deadEnds++;
        return false;
      }
      if (route.uses[limit] + rest > rules.capacities[limit]
          || route.uses[limit] + (leg == Legs.NONE ? 0 : legs.use(leg, limit)) + rest
              > rules.capacities[limit]) {
        counts.overLimit[limit]++;
        return false;
      }
    }
    boolean fits = bounds.fitsSurrogateLimit(route, leg, stop, time);
    counts.deadEnds += fits ? 0 : 1;
    return fits;
  }
}
