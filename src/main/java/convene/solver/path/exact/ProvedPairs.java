package convene.solver.path.exact;

import convene.graph.Agenda;
import convene.search.Memory;
import convene.search.Tolerance;
import convene.solver.path.ClosestPairs;
import convene.solver.path.Route;
import convene.solver.path.Rules;
import convene.solver.path.bound.OpenPairs;
import java.util.List;

/** Follows how far a search has come, and closes each pair that it can no longer improve. */
final class ProvedPairs {
  private final ClosestPairs closest;
  private final OpenPairs open;
  private final SettledRoutes settled;
  private final Prospects prospects;
  private final Pacing pacing;
  private final boolean keepsTies;

  /** Routes to targets whose pairs are still open, by cost. */
  private final Agenda<Route> arrived;

  private double frontier;
  private boolean onlyTiesAreLeft;
  private long changes;

  ProvedPairs(
      ClosestPairs closest,
      OpenPairs open,
      SettledRoutes settled,
      Prospects prospects,
      Pacing pacing,
      Rules rules,
      Memory memory) {
    this.closest = closest;
    this.open = open;
    this.settled = settled;
    this.prospects = prospects;
    this.pacing = pacing;
    this.keepsTies = rules.keepsTies;
    this.arrived = new Agenda<>(memory);
  }

  /** Every pair that is closer than this has been found. */
  double frontier() {
    return frontier;
  }

  /** Rises when pairs are closed, which can raise the estimates of waiting routes. */
  long changes() {
    return changes;
  }

  /** Takes a feasible route to a target, and says whether it lowered that pair's cost. */
  boolean offer(Route route) {
    boolean lowered = closest.offer(route);
    if (lowered) {
      arrived.push(route.cost(), 0, route, 0);
    }
    return lowered;
  }

  /** Takes note that nothing more is to be found between the ends of a route. */
  void close(Route route) {
    open.close(route);
    changes++;
  }

  /** A pair is closed once no waiting route can even tie with it. */
  void raiseFrontier(double leastEstimate) {
    frontier = Math.max(frontier, leastEstimate);
    while (!arrived.isEmpty()
        && arrived.key(0) <= frontier
        && !(keepsTies && frontier <= Tolerance.ceiling(arrived.key(0)))) {
      close(arrived.item(0));
      arrived.removeFirst();
    }
    if (frontier >= closest.cutoff() && !onlyTiesAreLeft) {
      onlyTiesAreLeft = true;
      keepToTies();
    }
  }

  /**
   * No other pair can come in now, so other sources are done with. But their routes stand in for
   * those that they have crowded out.
   */
  private void keepToTies() {
    pacing.beginTies();
    List<Route> last = closest.keepToLast();
    if (last.stream().noneMatch(route -> settled.wasCrowdedOut(route.source()))) {
      settled.endCrowding();
      open.keepOnly(last);
      if (settled.keepsFewestLegs(closest.cutoff())) {
        prospects.wantFewerLegsThan(last);
      }
      changes++;
    }
  }
}
