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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The relationships of a copy as one-way roads, in arrays that callers must not change. Junctions
 * are numbered depth first, so that neighbours on the map mostly lie together in memory.
 *
 * @param junctions by the copy's number of a node
 */
record RoadMap(Copy copy, int[] junctions, Side leaving, Side arriving) {
  private static final int UNMET = -1;

  /**
   * The roads from each junction, or those to it, as compressed sparse rows.
   *
   * @param firsts where each junction's roads begin, and at last where the final one's end
   * @param others the junction at the other end of each
   * @param roads twice the copy's number of each one's relationship, plus 1 if the road runs
   *     against it
   */
  record Side(int[] firsts, int[] others, double[] lengths, int[] roads) {}

  /**
   * Makes the map of all relationships of a copy, if each has a number as its length. A graph with
   * a hub gets none, as a search would give it up there.
   */
  record Maker(Orientation orientation, String length) implements Derivation<RoadMap> {
    @Override
    public @Nullable RoadMap derive(Copy copy, Budget budget) {
      Column lengths = copy.column(length);
      if (lengths == null || Double.isNaN(lengths.least) || hasHub(copy, budget)) {
        return null;
      }
      int[] junctions = numberDepthFirst(copy, budget);
      Memory scratch = budget.memory().share();
      int[] nodes = scratch.ints(junctions.length);
      for (int node = 0; node < nodes.length; node++) {
        nodes[junctions[node]] = node;
      }
      var sides = new Sides(copy, junctions, nodes, lengths, orientation, budget);
      var map = new RoadMap(copy, junctions, sides.make(true), sides.make(false));
      scratch.releaseAll();
      return map;
    }
  }

  /** {@code nodes} has the copy's number of each junction's node. */
  private record Sides(
      Copy copy,
      int[] junctions,
      int[] nodes,
      Column lengths,
      Orientation orientation,
      Budget budget) {
    Side make(boolean leaving) {
      Memory memory = budget.memory();
      long most = (orientation == Orientation.UNDIRECTED ? 2L : 1L) * copy.relationshipCount();
      var side =
          new Side(
              memory.ints(nodes.length + 1L),
              memory.ints(most),
              memory.doubles(most),
              memory.ints(most));
      int count = 0;
      for (int junction = 0; junction < nodes.length; junction++) {
        int node = nodes[junction];
        for (int entry = copy.firstEntry(node); entry < copy.endEntry(node); entry++) {
          budget.spend(32);
          int relationship = copy.relationshipAt(entry, Copy.LEAVING | Copy.ARRIVING);
          int other = copy.node(copy.otherEndAt(entry));
          boolean alongIt = (copy.start(relationship) == copy.nodeId(node)) == leaving;
          if (other != node && orientation.allows(alongIt)) {
            side.others[count] = junctions[other];
            side.lengths[count] = Range.NON_NEGATIVE.admit(lengths.get(relationship));
            side.roads[count++] = 2 * relationship + (alongIt ? 0 : 1);
          }
        }
        side.firsts[junction + 1] = count;
      }
      return side;
    }
  }

  private static boolean hasHub(Copy copy, Budget budget) {
    budget.spend(copy.nodeCount());
    return IntStream.range(0, copy.nodeCount())
        .anyMatch(node -> copy.endEntry(node) - copy.firstEntry(node) > Network.HUB_LEGS);
  }

  private static int[] numberDepthFirst(Copy copy, Budget budget) {
    int[] numbers = budget.memory().ints(copy.nodeCount());
    Arrays.fill(numbers, UNMET);
    Memory scratch = budget.memory().share();
    IntArrayList stack = scratch.intList();
    int count = 0;
    for (int root = 0; root < numbers.length; root++) {
      for (stack.add(root); !stack.isEmpty(); ) {
        budget.spend(32);
        int node = stack.removeLast();
        if (numbers[node] == UNMET) {
          numbers[node] = count++;
          for (int entry = copy.firstEntry(node); entry < copy.endEntry(node); entry++) {
            stack.add(copy.node(copy.otherEndAt(entry)));
          }
        }
      }
    }
    scratch.releaseAll();
    return numbers;
  }
}
