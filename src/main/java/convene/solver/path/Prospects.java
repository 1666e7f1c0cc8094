package convene.solver.path;

import convene.time.Time;
import org.jspecify.annotations.Nullable;

/**
 * Judges routes by the bounds on what is still to come, and counts why they fail. Where a leg is
 * not to be read yet, its departure stands in for its arrival, and 0 for its uses.
 */
final class Prospects {
  final Obstacles obstacles;

  private final double[] ceilings;
  private final BackwardBounds bounds;
  private final OpenPairs open;
  private final ClosestPairs closest;

  Prospects(double[] ceilings, BackwardBounds bounds, OpenPairs open, ClosestPairs closest) {
    this.obstacles = new Obstacles(ceilings.length);
    this.ceilings = ceilings;
    this.bounds = bounds;
    this.open = open;
    this.closest = closest;
  }

  /** Estimates a route, with an unread leg if one is given. */
  Waiting of(Route route, @Nullable Leg next) {
    int groups = open.groups(route.source());
    double length = route.length() + (next == null ? 0 : next.length());
    double rest =
        next == null
            ? bounds.leastLength(route.stop(), route.arrival(), groups)
            : bounds.leastLength(next.to(), next.departure(), groups);
    obstacles.deadEnds += rest == Double.POSITIVE_INFINITY ? 1 : 0;
    return new Waiting(route, next, length, length + rest, groups);
  }

  boolean canBeatCutoff(Waiting waiting) {
    return waiting.estimate() < closest.cutoff();
  }

  /** Whether it passes the tests that need nothing more to be read. */
  boolean isPromising(Waiting waiting) {
    Route route = waiting.route();
    Leg next = waiting.next();
    return canBeatCutoff(waiting)
        && (next == null
            ? canKeepLimits(route, null, route.stop(), route.arrival())
            : canKeepLimits(route, null, next.to(), next.departure()));
  }

  /** Reads the leg, as far as it takes to tell. */
  boolean canKeepLimits(Route route, Leg leg) {
    return canKeepLimits(route, leg, leg.to(), leg.arrival());
  }

  /** Any way on from the stop adds at least the least uses. */
  private boolean canKeepLimits(Route route, @Nullable Leg leg, int stop, Time arrival) {
    for (int limit = 0; limit < ceilings.length; limit++) {
      double rest = bounds.leastUse(limit, stop, arrival);
      if (rest == Double.POSITIVE_INFINITY) {
        obstacles.deadEnds++;
        return false;
      }
      if (route.use(limit) + (leg == null ? 0 : leg.use(limit)) + rest > ceilings[limit]) {
        obstacles.overLimit[limit]++;
        return false;
      }
    }
    return true;
  }
}
