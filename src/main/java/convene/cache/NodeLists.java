package convene.cache;

import com.carrotsearch.hppc.IntArrayList;
import convene.search.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * The relationships at each node of a copy, by descending id, as compressed sparse rows. A counting
 * sort fills them.
 */
final class NodeLists {
  static final int DIRECTION_BITS = 2;

  /** So many fit into the entries. */
  static final int MOST_RELATIONSHIPS = 1 << (Integer.SIZE - 1 - DIRECTION_BITS);

  /**
   * So many relationships are handled at a time. In a large copy each misses the processor's cache,
   * and only a tight loop lets those misses overlap.
   */
  private static final int BATCH = 1024;

  /** Where each node's list begins in {@link #entries}, and at last where the final one ends. */
  final int[] firstEntries;

  /** A relationship's number, above the directions that it has at the node. */
  final int[] entries;

  /** For each entry, the id of the other end. Here it is read in a row, and not looked up. */
  final PackedLongs otherEnds;

  /** {@code ends} has the ids of each relationship's start and end, side by side. */
  NodeLists(IdIndex nodes, IdIndex relationships, PackedLongs ends, Budget budget) {
    firstEntries = budget.memory().ints(nodes.size() + 1L);
    inBatches(relationships, budget, batch -> count(nodesAt(batch, nodes, ends)));
    // Each now says where its list ends. Filling the lists backwards moves it to the beginning.
    for (int node = 0; node < nodes.size(); node++) {
      firstEntries[node + 1] += firstEntries[node];
    }
    entries = budget.memory().ints(firstEntries[nodes.size()]);
    inBatches(relationships, budget, batch -> prepend(batch, nodesAt(batch, nodes, ends)));
    otherEnds = otherEnds(ends, budget);
  }

  /** The numbers of each relationship's start and end, side by side. */
  private static int[] nodesAt(int[] relationships, IdIndex nodes, PackedLongs ends) {
    int[] numbers = new int[2 * relationships.length];
    Arrays.setAll(numbers, i -> nodes.number(ends.get(2 * relationships[i / 2] + i % 2)));
    return numbers;
  }

  private void count(int[] ends) {
    for (int i = 0; i < ends.length; i += 2) {
      firstEntries[ends[i]]++;
      firstEntries[ends[i + 1]] += ends[i] == ends[i + 1] ? 0 : 1;
    }
  }

  private void prepend(int[] relationships, int[] ends) {
    for (int i = 0; i < relationships.length; i++) {
      int entry = relationships[i] << DIRECTION_BITS;
      if (ends[2 * i] == ends[2 * i + 1]) {
        entries[--firstEntries[ends[2 * i]]] = entry | Copy.LEAVING | Copy.ARRIVING;
      } else {
        entries[--firstEntries[ends[2 * i]]] = entry | Copy.LEAVING;
        entries[--firstEntries[ends[2 * i + 1]]] = entry | Copy.ARRIVING;
      }
    }
  }

  private PackedLongs otherEnds(PackedLongs ends, Budget budget) {
    var others = new PackedLongs.Builder(budget.memory());
    for (int first = 0; first < entries.length; first += BATCH) {
      budget.spend(16L * BATCH);
      long[] batch = new long[Math.min(BATCH, entries.length - first)];
      for (int i = 0; i < batch.length; i++) {
        int entry = entries[first + i];
        batch[i] = ends.get(2 * (entry >>> DIRECTION_BITS) + Integer.signum(entry & Copy.LEAVING));
      }
      Arrays.stream(batch).forEach(others::add);
    }
    return others.build();
  }

  /** Shows the numbers of all relationships, by ascending id. */
  private static void inBatches(IdIndex relationships, Budget budget, Consumer<int[]> visitor) {
    var batch = new IntArrayList(BATCH);
    byAscendingId(
        relationships,
        budget,
        number -> {
          batch.add(number);
          if (batch.size() == BATCH) {
            visitor.accept(batch.toArray());
            batch.clear();
          }
        });
    visitor.accept(batch.toArray());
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
