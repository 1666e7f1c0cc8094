package convene.cache;

import convene.search.Budget;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;

/**
 * The relationships at each node of a copy, by descending id, as compressed sparse rows. A counting
 * sort fills them.
 */
final class NodeLists {
  static final int DIRECTION_BITS = 2;

  /** So many fit into the entries. */
  static final int MOST_RELATIONSHIPS = 1 << (Integer.SIZE - 1 - DIRECTION_BITS);

  /** Where each node's list begins in {@link #entries}, and at last where the final one ends. */
  final int[] firstEntries;

  /** A relationship's number, above the directions that it has at the node. */
  final int[] entries;

  /** {@code ends} has the ids of each relationship's start and end, side by side. */
  NodeLists(IdIndex nodes, IdIndex relationships, PackedLongs ends, Budget budget) {
    firstEntries = budget.memory().ints(nodes.size() + 1L);
    for (int end = 0; end < ends.size(); end++) {
      budget.spend(8);
      boolean closesLoop = end % 2 == 1 && ends.get(end) == ends.get(end - 1);
      firstEntries[nodes.number(ends.get(end))] += closesLoop ? 0 : 1;
    }
    // Each now says where its list ends. Filling the lists backwards moves it to the beginning.
    for (int node = 0; node < nodes.size(); node++) {
      firstEntries[node + 1] += firstEntries[node];
    }
    entries = budget.memory().ints(firstEntries[nodes.size()]);
    byAscendingId(
        relationships,
        budget,
        relationship -> {
          int start = nodes.number(ends.get(2 * relationship));
          int end = nodes.number(ends.get(2 * relationship + 1));
          if (start == end) {
            prepend(start, relationship, Copy.LEAVING | Copy.ARRIVING);
          } else {
            prepend(start, relationship, Copy.LEAVING);
            prepend(end, relationship, Copy.ARRIVING);
          }
        });
  }

  private void prepend(int node, int relationship, int directions) {
    entries[--firstEntries[node]] = relationship << DIRECTION_BITS | directions;
  }

  /** A scan gives a run of ascending ids for each type. This merges the runs. */
  private static void byAscendingId(IdIndex relationships, Budget budget, IntConsumer visitor) {
    var heads = new PriorityQueue<Integer>(Comparator.comparingLong(relationships::id));
    for (int number = 0; number < relationships.size(); number++) {
      budget.spend(2);
      if (!continuesRun(relationships, number)) {
        heads.add(number);
      }
    }
    while (!heads.isEmpty()) {
      int number = heads.remove();
      long otherHead = heads.isEmpty() ? Long.MAX_VALUE : relationships.id(heads.element());
      do {
        budget.spend(32);
        visitor.accept(number++);
      } while (continuesRun(relationships, number) && relationships.id(number) < otherHead);
      if (continuesRun(relationships, number)) {
        heads.add(number);
      }
    }
  }

  private static boolean continuesRun(IdIndex relationships, int number) {
    return 0 < number
        && number < relationships.size()
        && relationships.id(number - 1) < relationships.id(number);
  }
}
