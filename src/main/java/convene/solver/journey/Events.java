package convene.solver.journey;

import convene.search.Budget;
import convene.search.Memory;
import convene.time.Time;
import java.util.PriorityQueue;

/**
 * What is still to happen, in the order of time. Events of one time keep the order of their making.
 */
final class Events {
  /** The heap of one, with its time, its action and the bag that this holds. */
  private static final int BYTES = 128 + Bag.BYTES;

  private static final int WORK = 32;

  /** Puts an event after those of its time that do not have it. */
  private static final long LAST = 1L << 62;

  private record Event(long second, Time time, long turn, Runnable action)
      implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      if (second != other.second) {
        return second < other.second ? -1 : 1;
      }
      int order = time.compareTo(other.time);
      return order != 0 ? order : Long.compare(turn, other.turn);
    }
  }

  private final Budget budget;
  private final Memory memory;
  private final PriorityQueue<Event> queue = new PriorityQueue<>();
  private long made;

  Events(Budget budget, Memory memory) {
    this.memory = memory;
    this.budget = budget;
  }

  void add(Time time, Runnable action) {
    add(time, made++, action);
  }

  /** For what is best done once all else of its time has happened. */
  void addLast(Time time, Runnable action) {
    add(time, LAST + made++, action);
  }

  private void add(Time time, long turn, Runnable action) {
    memory.reserve(BYTES);
    queue.add(new Event(time.whole(), time, turn, action));
  }

  /** {@link Time#LATEST} if there is none. */
  Time nextTime() {
    return queue.isEmpty() ? Time.LATEST : queue.element().time();
  }

  void runNext() {
    budget.spend(WORK);
    queue.remove().action().run();
    memory.release(BYTES);
  }
}
