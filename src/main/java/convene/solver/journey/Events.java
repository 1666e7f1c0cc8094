package convene.solver.journey;

import convene.search.Budget;
import convene.search.Memory;
import convene.time.Time;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * What is still to happen, in the order of time, and then in the order in which it was added. A
 * timetable has far fewer times than events, so only the times are sorted.
 */
final class Events {
  /** The heap of one, with the bag that it holds. */
  private static final int EVENT_BYTES = 48 + Bag.BYTES;

  private static final int INSTANT_BYTES = 256;
  private static final int WORK = 32;

  private record Instant(Time time, ArrayDeque<Runnable> first, ArrayDeque<Runnable> last) {}

  private final Budget budget;
  private final Memory memory;
  private final Map<Time, Instant> byTime = new HashMap<>();
  private final PriorityQueue<Instant> queue =
      new PriorityQueue<>((one, other) -> one.time.compareTo(other.time));

  Events(Budget budget, Memory memory) {
    this.budget = budget;
    this.memory = memory;
  }

  void add(Time time, Runnable event) {
    roomAt(time).first.add(event);
  }

  /** For what is best done once all else of its time has happened. */
  void addLast(Time time, Runnable event) {
    roomAt(time).last.add(event);
  }

  private Instant roomAt(Time time) {
    memory.reserve(EVENT_BYTES);
    Instant instant = byTime.get(time);
    if (instant == null) {
      memory.reserve(INSTANT_BYTES);
      instant = new Instant(time, new ArrayDeque<>(4), new ArrayDeque<>(4));
      byTime.put(time, instant);
      queue.add(instant);
    }
    return instant;
  }

  boolean isEmpty() {
    return queue.isEmpty();
  }

  Time nextTime() {
    return queue.element().time;
  }

  /** Runs those of the next time, with any that they add to it. */
  void runNext() {
    Instant instant = queue.element();
    while (!instant.first.isEmpty() || !instant.last.isEmpty()) {
      budget.spend(WORK);
      (instant.first.isEmpty() ? instant.last : instant.first).remove().run();
      memory.release(EVENT_BYTES);
    }
    queue.remove();
    byTime.remove(instant.time);
    memory.release(INSTANT_BYTES);
  }
}
