package convene.procedure.path;

import com.carrotsearch.hppc.IntArrayList;
import convene.cache.Column;
import convene.cache.Copy;
import convene.cache.Derivation;
import convene.call.Orientation;
import convene.call.Range;
import convene.search.Budget;
import convene.search.Memory;
import convene.solver.path.Network;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The relationships of a copy as one-way roads, in arrays that callers must not change. Junctions
 * have the copy's numbers of their nodes.
 *
 * @param relationships the copy's number of each road
 * @param leaving by junction, the roads from it
 * @param arriving by junction, the roads to it
 */
record RoadMap(
    Copy copy,
    int[] relationships,
    int[] from,
    int[] to,
    double[] lengths,
    int[][] leaving,
    int[][] arriving) {
  private static final int LIST_BYTES = 24;

  /**
   * Makes the map of all relationships of a copy, if each has a number as its length. A graph with
   * a hub gets none, as a search would give it up there.
   */
  record Maker(Orientation orientation, String length) implements Derivation<RoadMap> {
    @Override
    public @Nullable RoadMap derive(Copy copy, Budget budget) {
      Column column = copy.column(length);
      if (column == null || Double.isNaN(column.least)) {
        return null;
      }
      int count = 0;
      for (int node = 0; node < copy.nodeCount(); node++) {
        if (copy.endEntry(node) - copy.firstEntry(node) > Network.HUB_LEGS) {
          return null;
        }
        count += leavingRelationships(copy, node, budget).size();
      }
      Memory memory = budget.memory();
      int[] relationships = memory.ints(count);
      int[] from = memory.ints(count);
      int[] to = memory.ints(count);
      double[] lengths = memory.doubles(count);

      int road = 0;
      for (int node = 0; node < copy.nodeCount(); node++) {
        for (var each : leavingRelationships(copy, node, budget)) {
          relationships[road] = each.value;
          from[road] = node;
          to[road] = copy.node(copy.start(each.value) ^ copy.end(each.value) ^ copy.nodeId(node));
          lengths[road++] = Range.NON_NEGATIVE.admit(column.get(each.value));
        }
      }
      return new RoadMap(
          copy,
          relationships,
          from,
          to,
          lengths,
          groupedBy(from, copy, budget),
          groupedBy(to, copy, budget));
    }

    /** Without loops. */
    private IntArrayList leavingRelationships(Copy copy, int node, Budget budget) {
      int directions =
          (orientation.allows(true) ? Copy.LEAVING : 0)
              | (orientation.allows(false) ? Copy.ARRIVING : 0);
      var found = new IntArrayList();
      for (int entry = copy.firstEntry(node); entry < copy.endEntry(node); entry++) {
        budget.spend(32);
        int relationship = copy.relationshipAt(entry, directions);
        if (relationship != Copy.ABSENT && copy.start(relationship) != copy.end(relationship)) {
          found.add(relationship);
        }
      }
      return found;
    }

    /** By junction, the roads that have this end there. */
    private static int[][] groupedBy(int[] ends, Copy copy, Budget budget) {
      budget.memory().reserveArray(copy.nodeCount(), LIST_BYTES);
      budget.memory().reserveArray(ends.length, Integer.BYTES);
      Memory scratch = budget.memory().share();
      int[] counts = scratch.ints(copy.nodeCount());
      Arrays.stream(ends).forEach(junction -> counts[junction]++);
      int[][] groups = new int[counts.length][];
      Arrays.setAll(groups, junction -> new int[counts[junction]]);
      for (int road = 0; road < ends.length; road++) {
        budget.spend(8);
        groups[ends[road]][--counts[ends[road]]] = road;
      }
      scratch.releaseAll();
      return groups;
    }
  }
}
