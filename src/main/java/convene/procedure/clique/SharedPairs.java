package convene.procedure.clique;

import com.carrotsearch.hppc.IntArrayList;
import convene.call.Keys;
import convene.graph.CompactGraph;
import convene.search.Budget;
import convene.search.Memory;
import convene.store.Nodes;
import convene.store.Store;
import java.util.stream.IntStream;

/** Writes out the pairs that connectors and direct relationships link, for a whole graph. */
final class SharedPairs {
  /** The two vertices of each link, one after the other. */
  final IntArrayList ends;

  /** The call's number for each vertex. Connectors have none. */
  final IntArrayList numbers;

  private final Nodes nodes;
  private final Budget budget;
  private final int minShared;
  private final CompactGraph joined;

  /** Per number, its vertex plus one; zero until it has a link. */
  private final int[] vertices;

  /**
   * Per number, the node for which it was last met plus one, and how many connectors they share.
   */
  private final int[] metBy;

  private final int[] shared;

  /**
   * Does the work.
   *
   * @param relationships the numbers of the two ends of each, one after the other
   * @param withUnlinked whether nodes without a link are vertices too
   */
  SharedPairs(Store store, IntArrayList relationships, boolean withUnlinked) {
    nodes = store.graphNodes();
    budget = store.budget();
    minShared = store.config().get(Keys.MIN_SHARED);
    joined = CompactGraph.of(nodes.count(), relationships, budget);
    Memory memory = budget.memory();
    ends = memory.intList();
    numbers = memory.intList();
    vertices = memory.ints(nodes.count());
    metBy = memory.ints(nodes.count());
    shared = memory.ints(nodes.count());
    requireRoomForLargestConnector();
    for (int node = 0; node < nodes.count(); node++) {
      if (!nodes.isConnector(node)) {
        if (withUnlinked) {
          vertex(node);
        }
        linkToLater(node);
      } else if (IntStream.range(joined.start(node), joined.end(node))
          .anyMatch(at -> nodes.isConnector(joined.neighbourAt(at)))) {
        store.noteConnectorsMeet();
      }
    }
  }

  /** Fails at once, not after filling the heap, if one connector alone has too many pairs. */
  private void requireRoomForLargestConnector() {
    long most =
        IntStream.range(0, nodes.count())
            .filter(nodes::isConnector)
            .map(joined::degree)
            .max()
            .orElse(0);
    if (minShared == 1) {
      budget
          .memory()
          .borrow(() -> budget.memory().reserveArray(most * Math.max(0, most - 1), Integer.BYTES));
    }
  }

  private void linkToLater(int node) {
    for (int at = joined.start(node); at < joined.end(node); at++) {
      int other = joined.neighbourAt(at);
      if (!nodes.isConnector(other)) {
        meet(node, other, minShared);
        continue;
      }
      for (int place = joined.start(other); place < joined.end(other); place++) {
        meet(node, joined.neighbourAt(place), 1);
      }
    }
  }

  private void meet(int node, int other, int ways) {
    budget.spend(2);
    if (other <= node || nodes.isConnector(other)) {
      return;
    }
    int before = metBy[other] == node + 1 ? shared[other] : 0;
    metBy[other] = node + 1;
    shared[other] = before + ways;
    if (before < minShared && shared[other] >= minShared) {
      ends.add(vertex(node), vertex(other));
    }
  }

  private int vertex(int number) {
    if (vertices[number] == 0) {
      numbers.add(number);
      vertices[number] = numbers.size();
    }
    return vertices[number] - 1;
  }
}
