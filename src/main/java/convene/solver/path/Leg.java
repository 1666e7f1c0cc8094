package convene.solver.path;

import convene.search.Budget;
import convene.time.Time;
import java.util.Comparator;

/**
 * One way to ride from a stop to another. Without a timetable, all times are {@link Time#ZERO}.
 *
 * <p>A storage may read the arrival, the trip and the uses only when they are first asked for, so a
 * search asks last for those.
 */
public interface Leg {
  /** The trip of a leg that continues no other leg. */
  int NO_TRIP = -1;

  /** What the storage knows it by. */
  long id();

  int from();

  int to();

  /** At least 0. */
  double length();

  /** What it adds towards a limit; at least 0. */
  double use(int limit);

  Time departure();

  Time arrival();

  /** The arrival plus the transfer time: when a leg of another trip may be boarded. */
  Time ready();

  /** Equal for the legs of one trip, or {@link #NO_TRIP}. */
  int trip();

  /** Earliest first. A long sort by it can be stopped. */
  static Comparator<Leg> byDeparture(Budget budget) {
    return (first, second) -> {
      budget.spend(4);
      return first.departure().compareTo(second.departure());
    };
  }
}
