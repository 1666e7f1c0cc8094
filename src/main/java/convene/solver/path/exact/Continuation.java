package convene.solver.path.exact;

import convene.graph.Order;
import convene.solver.path.Legs;
import convene.solver.path.Obstacles;
import convene.solver.path.Route;
import convene.solver.path.Rules;
import convene.solver.path.Standing;
import convene.time.Time;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which a settled route is to go on.
 *
 * @param offUntil legs that leave before this are worth getting off for; null if nothing is
 * @param stayUntil the same for staying aboard
 */
record Continuation(Route route, @Nullable Time offUntil, @Nullable Time stayUntil) {
  /**
   * Visits those of some legs from its stop that it can take, and returns how many it looked at.
   */
  int forEach(
      int[] leaving, Rules rules, BarredLegs barred, Obstacles obstacles, IntConsumer visitor) {
    Legs legs = rules.legs;
    Standing now = route.standing();
    int first = rules.timed ? walkAndWait(leaving, legs, obstacles, visitor) : 0;
    Time boardUntil = now.boardings() <= rules.terms.maxTransfers() ? offUntil : null;
    for (int i = first; i < leaving.length; i++) {
      Time departure = legs.departure(leaving[i]);
      boolean boards = boardUntil != null && boardUntil.isAfter(departure);
      boolean stays =
          stayUntil != null
              && (stayUntil.isAfter(departure) || barred.leave(route.stop(), departure));
      if (!boards && !stays) {
        return i - first;
      }
      if ((boards && !now.ready().isAfter(departure))
          || (stays && rules.staysAboard(now, leaving[i]))) {
        visitor.accept(leaving[i]);
      } else if (boards) {
        obstacles.missedLegs++;
      }
    }
    return leaving.length - first;
  }

  /** Visits the walks, which come first, and returns the place of the next leg to leave. */
  private int walkAndWait(int[] leaving, Legs legs, Obstacles obstacles, IntConsumer visitor) {
    int walks = Order.firstWhere(leaving.length, i -> !legs.isWalk(leaving[i]));
    for (int i = 0; i < walks && offUntil != null; i++) {
      visitor.accept(leaving[i]);
    }
    int first =
        Order.firstWhere(
            leaving.length,
            i -> i >= walks && !route.arrival().isAfter(legs.departure(leaving[i])));
    obstacles.missedLegs += first - walks;
    return first;
  }
}
