package convene.solver.path;

import convene.search.Budget;
import java.util.Comparator;

/**
 * One way to ride from a stop to another. Without a timetable, all times are {@link Time#ZERO}.
 *
 * @param id what the storage knows it by
 * @param length at least 0
 * @param uses what it adds towards each limit, each at least 0
 * @param ready the arrival plus the transfer time: when a leg of another trip may be boarded
 * @param trip equal for the legs of one trip, or {@link #NO_TRIP}
 */
public record Leg(
    long id,
    int from,
    int to,
    double length,
    double[] uses,
    Time departure,
    Time arrival,
    Time ready,
    int trip) {
  /** The trip of a leg that continues no other leg. */
  public static final int NO_TRIP = -1;

  /** The heap of a leg with its times and its place in a list. */
  public static long bytes(int limits) {
    return 184 + 8L * limits;
  }

  /** Earliest first. A long sort by it can be stopped. */
  public static Comparator<Leg> byDeparture(Budget budget) {
    return (first, second) -> {
      budget.spend(4);
      return first.departure.compareTo(second.departure);
    };
  }
}
