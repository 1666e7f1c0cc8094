package convene.solver.path.reduction;

import com.carrotsearch.hppc.IntArrayList;
import convene.graph.GrowingDoubles;
import convene.graph.MinHeap;
import convene.search.Budget;
import convene.search.Memory;
import convene.solver.path.Legs;
import convene.solver.path.reduction.Roads.Fan;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Dijkstra's search by length, from some stops of a network or back to them, one junction at a
 * time.
 */
final class Dijkstra {
  private final Roads roads;
  private final boolean outward;
  private final Budget budget;
  private final MinHeap open;
  private final BitSet settled = new BitSet();

  // For each junction: its tentative distance, and the road by which that was reached.
  private final GrowingDoubles lengths;
  private final IntArrayList via;

  private IntToDoubleFunction rest = junction -> 0;
  private long looked;

  Dijkstra(Roads roads, boolean outward, Budget budget, Memory memory) {
    this.roads = roads;
    this.outward = outward;
    this.budget = budget;
    open = new MinHeap(memory);
    lengths = new GrowingDoubles(memory, Double.POSITIVE_INFINITY);
    via = memory.intList();
  }

  /** Begins at these stops of the network. */
  void start(int[] stops) {
    lengths.makeRoomFor(roads.knownJunctions());
    for (int stop : stops) {
      reach(roads.junction(stop), 0, Legs.NONE);
    }
  }

  /**
   * Turns the search into A* from now on, with this lower bound on the remaining length.
   *
   * @param remainingCostBound must be consistent: along a road it falls by no more than that road's
   *     length
   */
  void steer(IntToDoubleFunction remainingCostBound) {
    rest = remainingCostBound;
    open.clear();
    for (int junction = 0; junction < lengths.size(); junction++) {
      budget.spend(4);
      if (length(junction) < Double.POSITIVE_INFINITY && !settled.get(junction)) {
        open.push(length(junction) + rest.applyAsDouble(junction), junction);
      }
    }
  }

  /**
   * The key of the next junction to settle: its distance, plus its lower bound under A*. Infinite
   * if no junction is left.
   */
  double radius() {
    return open.isEmpty() ? Double.POSITIVE_INFINITY : open.leastKey();
  }

  int next() {
    return open.peek();
  }

  /** Settles the {@link #next} junction, and relaxes those of its roads whose index is wanted. */
  void settleNext(Fan around, IntPredicate wanted) {
    int junction = open.pop();
    settled.set(junction);
    budget.spend(16 + 4L * around.size());
    looked += around.size() + 1;
    double soFar = lengths.get(junction);
    for (int i = 0; i < around.size(); i++) {
      if (wanted.test(i) && !settled.get(around.other(i))) {
        reach(around.other(i), soFar + around.length(i), around.road(i));
      }
    }
    while (!open.isEmpty() && settled.get(open.peek())) {
      open.pop();
    }
  }

  /** The tentative distance of a junction; infinite if it has not been reached. */
  double length(int junction) {
    return lengths.get(junction);
  }

  /** What the shortest known path to a junction uses of a limit. */
  double use(int junction, Legs legs, int limit) {
    double sum = 0;
    for (int road = via.get(junction); road != Legs.NONE; ) {
      int leg = roads.leg(road);
      sum += legs.use(leg, limit);
      road = via.get(roads.junction(outward ? legs.from(leg) : legs.to(leg)));
    }
    return sum;
  }

  /** How many junctions and roads it has looked at. */
  long size() {
    return looked;
  }

  private void reach(int junction, double length, int road) {
    if (length >= length(junction)) {
      return;
    }
    lengths.set(junction, length);
    via.resize(lengths.size());
    via.buffer[junction] = road;
    open.push(length + rest.applyAsDouble(junction), junction);
  }
}
