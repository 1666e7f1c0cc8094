package convene.solver.trust;

import convene.search.Memory;
import convene.search.Outcome.Ranked;
import java.util.Comparator;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The best chains found so far to one target. Of equally good ones, the first found stays. */
final class BestChains {
  /** Two utilities this close, relatively, differ by rounding alone. */
  private static final double TIE = 1 + 1e-12;

  private static final int ENTRY_BYTES = 128;

  private record Entry(int[] arcs, double utility, long serial) {}

  final int target;

  private final TreeSet<Entry> entries =
      new TreeSet<>(
          Comparator.comparingDouble((Entry entry) -> -entry.utility())
              .thenComparingLong(Entry::serial));
  private final int capacity;
  private final Memory memory;
  private double threshold = Criteria.UNACCEPTABLE;
  private long serial;

  BestChains(int target, int capacity, Memory memory) {
    this.target = target;
    this.capacity = capacity;
    this.memory = memory;
    memory.reserve(ENTRY_BYTES);
  }

  /** A chain must have a utility above this to enter. */
  double threshold() {
    return threshold;
  }

  double best() {
    return entries.isEmpty() ? Criteria.UNACCEPTABLE : entries.first().utility();
  }

  void add(int[] arcs, double utility) {
    memory.reserve(ENTRY_BYTES + (long) Integer.BYTES * arcs.length);
    entries.add(new Entry(arcs, utility, serial++));
    if (entries.size() > capacity) {
      memory.release(ENTRY_BYTES + (long) Integer.BYTES * entries.last().arcs().length);
      entries.pollLast();
    }
    if (entries.size() == capacity) {
      threshold = entries.last().utility() * TIE;
    }
  }

  /** The chains, given the most that one not yet looked at can be worth. */
  Stream<Ranked<Chain>> ranked(double unexplored) {
    return entries.stream()
        .map(
            e ->
                new Ranked<>(
                    new Chain(target, e.arcs()), e.utility(), Math.max(e.utility(), unexplored)));
  }
}
