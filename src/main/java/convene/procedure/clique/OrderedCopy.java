package convene.procedure.clique;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import convene.cache.Copy;
import convene.cache.Derivation;
import convene.graph.Degeneracy;
import convene.search.Budget;
import convene.search.Memory;
import java.util.Arrays;

/**
 * All relationships of a copy as one graph in degeneracy order. It is the very graph that a {@link
 * CliqueReader} makes of them, with its vertices in the order in which a scan meets them.
 *
 * @param nodeIds by vertex, before the ordering
 * @param linkCount the relationships that are no loops
 */
record OrderedCopy(Degeneracy order, long[] nodeIds, int linkCount) {
  private static final int UNMET = -1;

  record Maker() implements Derivation<OrderedCopy> {
    @Override
    public OrderedCopy derive(Copy copy, Budget budget) {
      Memory scratch = budget.memory().share();
      int[] vertexOfNode = scratch.ints(copy.nodeCount());
      Arrays.fill(vertexOfNode, UNMET);
      LongArrayList nodeIds = scratch.longList();
      IntArrayList ends = scratch.intList();
      ends.ensureCapacity(2 * copy.relationshipCount());
      for (int link = 0; link < copy.relationshipCount(); link++) {
        budget.spend(16);
        if (copy.start(link) == copy.end(link)) {
          continue;
        }
        for (long id : new long[] {copy.start(link), copy.end(link)}) {
          int node = copy.node(id);
          if (vertexOfNode[node] == UNMET) {
            vertexOfNode[node] = nodeIds.size();
            nodeIds.add(id);
          }
          ends.add(vertexOfNode[node]);
        }
      }
      var order = new Degeneracy(nodeIds.size(), ends, budget);
      budget.memory().reserveArray(nodeIds.size(), Long.BYTES);
      var ordered = new OrderedCopy(order, nodeIds.toArray(), ends.size() / 2);
      scratch.releaseAll();
      return ordered;
    }
  }
}
