package convene.solver.path;

import com.carrotsearch.hppc.BitMixer;
import convene.graph.Order;
import convene.search.Budget;
import convene.time.Time;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What is known of each leg, by its number. Without a timetable, all times are {@link Time#ZERO}.
 *
 * <p>A storage may read all but the ends and the departure only when first asked, so a search asks
 * for as little as it can.
 */
public interface Legs {
  /** Stands for no leg, and for the trip or the sequence number of a leg that has none. */
  int NONE = -1;

  int from(int leg);

  int to(int leg);

  /** The leg's length, which is at least 0. */
  double length(int leg);

  /**
   * A number below 2^44 that looks random, and depends on the stored leg alone. Of routes that tie
   * in all else, the one with the least sum of lots wins, in whatever order their legs were read.
   */
  default long lot(int leg) {
    return lotOf(leg);
  }

  /** The {@link #lot} of a leg with this id. It is positive, so that a loop never wins. */
  static long lotOf(long id) {
    return BitMixer.mix64(id + 1) >>> 20 | 1;
  }

  /** What the leg consumes of a limit's resource; at least 0. */
  double use(int leg, int limit);

  /** Whether the leg's arrival has been read from storage, and with it most of its other values. */
  default boolean isRead(int leg) {
    return true;
  }

  /**
   * Whether the leg is a walk, which can be taken at any time. A walk departs {@link
   * Time#EARLIEST}.
   */
  boolean isWalk(int leg);

  /** How long a walk takes. */
  Time walkTime(int leg);

  Time departure(int leg);

  /**
   * When a ride arrives. It must not be asked of a walk, nor may the trip, the sequence numbers or
   * the boarding rules.
   */
  Time arrival(int leg);

  /** A number that all legs of one trip share, or {@link #NONE}. */
  int trip(int leg);

  /**
   * The leg's position in its trip, or {@link #NONE}. Searches only compare positions for equality.
   */
  int sequence(int leg);

  /** The {@link #sequence} of the leg that follows it in its trip, or {@link #NONE} for any leg. */
  int nextSequence(int leg);

  boolean mayBoard(int leg);

  boolean mayAlight(int leg);

  /** The least wait between getting off at a stop and boarding again. */
  Time transferTime(int stop);

  /**
   * An upper bound on the time at which one can set out on a leg and reach its end by the deadline.
   * It is exact for a ride, and null if the ride is too late.
   */
  default @Nullable Time latestStart(int leg, Time deadline) {
    if (isWalk(leg)) {
      return deadline.noSoonerThanBefore(walkTime(leg));
    }
    Time departure = departure(leg);
    return departure.isAfter(deadline)
            || (Time.LATEST.isAfter(deadline) && arrival(leg).isAfter(deadline))
        ? null
        : departure;
  }

  /**
   * Sorts legs by departure, keeping the order of those that leave together. The budget can
   * interrupt the sort.
   */
  default int[] byDeparture(int[] some, Budget budget) {
    Time[] times = new Time[some.length];
    Arrays.setAll(times, i -> departure(some[i]));
    int[] order =
        budget
            .memory()
            .borrow(() -> Order.of(some.length, (a, b) -> times[a].compareTo(times[b]), budget));
    Arrays.setAll(order, i -> some[order[i]]);
    return order;
  }
}
