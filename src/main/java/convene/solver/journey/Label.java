package convene.solver.journey;

import convene.solver.journey.Network.Leg;
import convene.solver.journey.Network.Walk;
import convene.time.Time;
import org.jspecify.annotations.Nullable;

/** A journey as far as some stop. When it gets there is known by whoever holds it. */
final class Label {
  /** The heap of one, with its place in a bag. */
  static final int BYTES = 56;

  final @Nullable Label before;
  final int stop;

  /** The leg or walk that led here. */
  final long link;

  final boolean onFoot;
  final int boardings;

  /** When it left its origin. */
  final Time start;

  final Time walked;

  /** Its legs and walks. */
  final int steps;

  /** At an origin. */
  Label(int origin, Time start) {
    before = null;
    stop = origin;
    link = 0;
    onFoot = true;
    boardings = 0;
    this.start = start;
    walked = Time.ZERO;
    steps = 0;
  }

  private Label(Label before, int stop, long link, boolean onFoot, int boardings, Time walked) {
    this.before = before;
    this.stop = stop;
    this.link = link;
    this.onFoot = onFoot;
    this.boardings = boardings;
    start = before.start;
    this.walked = walked;
    steps = before.steps + 1;
  }

  Label boarding(Leg leg) {
    return new Label(this, leg.to(), leg.id(), false, boardings + 1, walked);
  }

  Label stayingOn(Leg leg) {
    return new Label(this, leg.to(), leg.id(), false, boardings, walked);
  }

  Label walking(Walk walk, Request request) {
    Time sum = request.scale().plus(walked, walk.takes());
    return new Label(this, walk.to(), walk.id(), true, boardings, sum);
  }

  int transfers() {
    return Math.max(0, boardings - 1);
  }

  /**
   * Whether the other is needless where this one stands too. However the other goes on, this one
   * can do the same, and then beats it; or equals it, with no more walking, and then no more steps.
   */
  boolean covers(Label other) {
    if (boardings > other.boardings || other.start.isAfter(start)) {
      return false;
    }
    if (boardings < other.boardings || start.isAfter(other.start)) {
      return true;
    }
    int order = walked.compareTo(other.walked);
    return order < 0 || (order == 0 && steps <= other.steps);
  }
}
