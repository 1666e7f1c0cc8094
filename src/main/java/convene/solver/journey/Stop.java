package convene.solver.journey;

import convene.search.Budget;
import convene.solver.journey.Network.Departures;
import convene.solver.journey.Network.Walk;
import convene.time.Time;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who has come to a stop by now, and what the search has read of it. */
final class Stop {
  /** The heap of one, with its bags. */
  static final int BYTES = 64 + 3 * Bag.BYTES;

  static final int NONE = -1;

  /**
   * How one gets here before the first ride.
   *
   * @param walk null at an origin
   */
  record Access(int origin, @Nullable Walk walk) {
    /** Who leaves as late as they can to be here at this time. */
    Label by(Time time, Request request) {
      return walk == null
          ? new Label(origin, time)
          : new Label(origin, request.scale().minus(time, walk.takes())).walking(walk, request);
    }
  }

  final int number;

  /** Those who came here on a trip that let nobody off. */
  final Bag heldAboard;

  /** Those who got off here. */
  final Bag alighted;

  /** Those who have had the time to change, here or by a walk. */
  final Bag ready;

  boolean isDestination;
  @Nullable Access access;
  @Nullable Departures departures;

  /** The walks that are short enough. */
  @Nullable List<Walk> walks;

  /** As {@link Network#change} gives it, once somebody has got off. */
  @Nullable Time change;

  /** No departure before this one leaves now or later. */
  int upcoming;

  /** The departure that is next to be looked at, or {@link #NONE}. */
  int due = NONE;

  Stop(int number, Budget budget) {
    this.number = number;
    heldAboard = new Bag(budget);
    alighted = new Bag(budget);
    ready = new Bag(budget);
  }
}
