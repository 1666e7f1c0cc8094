package convene.graph;

import com.carrotsearch.hppc.IntArrayList;
import convene.search.Budget;
import java.util.function.IntPredicate;

/** A breadth-first search that advances a level at a time. */
public final class Hops {
  public static final int UNREACHED = Integer.MAX_VALUE / 2;

  private final Sweep sweep;
  private final Budget budget;
  private final IntArrayList queue;

  /** Per vertex, the hops from the start plus one; zero if not reached. */
  private final IntArrayList marks;

  /** Per place in the queue, the place of the vertex that it was reached from. */
  private final IntArrayList parents;

  private int expanded;
  private int depth;

  public Hops(Neighbourhoods graph, Budget budget) {
    this.sweep = new Sweep(graph);
    this.budget = budget;
    this.queue = budget.memory().intList();
    this.parents = budget.memory().intList();
    this.marks = budget.memory().intList();
  }

  public Hops startAt(int vertex) {
    budget.spend(queue.size());
    for (int i = 0; i < queue.size(); i++) {
      marks.set(queue.get(i), 0);
    }
    queue.elementsCount = 0;
    parents.elementsCount = 0;
    sweep.restart();
    expanded = 0;
    depth = 0;
    visit(vertex);
    return this;
  }

  public int to(int vertex) {
    return vertex < marks.size() && marks.get(vertex) > 0 ? marks.get(vertex) - 1 : UNREACHED;
  }

  /** Advances until it is this many hops from the start. */
  public Hops within(int hops) {
    while (depth < hops && frontier() > 0) {
      advance(vertex -> false);
    }
    return this;
  }

  /**
   * The fewest hops from this search's start to that of an opposite one, or {@link #UNREACHED} if
   * there is no way within the limit. The side with the smaller frontier advances, so a small dead
   * end settles it at once. This search may have advanced before.
   */
  public int distanceTo(Hops opposite, int limit) {
    int distance = meet(opposite, 0);
    while (distance == UNREACHED
        && depth + opposite.depth < limit
        && frontier() > 0
        && opposite.frontier() > 0) {
      Hops side = frontier() < opposite.frontier() ? this : opposite;
      side.advance(vertex -> false);
      distance = (side == this ? opposite : this).meet(side, side.expanded);
    }
    return distance <= limit ? distance : UNREACHED;
  }

  /** The shortest way through those that the other side has queued from this place on. */
  private int meet(Hops other, int from) {
    int distance = UNREACHED;
    for (int i = from; i < other.queue.size(); i++) {
      budget.spend(1);
      distance = Math.min(distance, to(other.queue.get(i)) + other.to(other.queue.get(i)));
    }
    return distance;
  }

  /** How many vertices it has reached. */
  int reached() {
    return queue.size();
  }

  /** How many of them it has yet to expand. */
  int frontier() {
    return queue.size() - expanded;
  }

  /** The vertices from a reached one back to the start. */
  int[] routeFrom(int vertex) {
    budget.spend(queue.size());
    int[] route = new int[to(vertex) + 1];
    for (int i = 0, place = queue.indexOf(vertex); i < route.length; i++) {
      route[i] = queue.get(place);
      place = parents.get(place);
    }
    return route;
  }

  /** Goes one level further and returns -1, or ends the search at a new vertex that is a goal. */
  int advance(IntPredicate isGoal) {
    depth++;
    for (int levelEnd = queue.size(); expanded < levelEnd; expanded++) {
      int[] neighbours = sweep.from(queue.get(expanded));
      budget.spend(neighbours.length);
      for (int vertex : neighbours) {
        if (to(vertex) == UNREACHED) {
          visit(vertex);
          if (isGoal.test(vertex)) {
            return vertex;
          }
        }
      }
    }
    return -1;
  }

  private void visit(int vertex) {
    marks.resize(Math.max(marks.size(), vertex + 1));
    marks.set(vertex, depth + 1);
    queue.add(vertex);
    parents.add(expanded);
  }
}
