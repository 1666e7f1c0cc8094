package convene.solver.trust;

import com.carrotsearch.hppc.IntArrayList;
import convene.search.Budget;

/** A breadth-first search along the arcs, or against them, that advances a level at a time. */
final class Hops {
  static final int UNREACHED = Integer.MAX_VALUE / 2;

  private final TrustGraph graph;
  private final boolean leaving;
  private final Budget budget;
  private final IntArrayList queue;

  /** Per person, the hops from the start plus one; zero if not reached. */
  private final IntArrayList marks;

  private int expanded;
  private int depth;

  Hops(TrustGraph graph, boolean leaving, Budget budget) {
    this.graph = graph;
    this.leaving = leaving;
    this.budget = budget;
    this.queue = budget.memory().intList();
    this.marks = budget.memory().intList();
  }

  Hops startAt(int person) {
    budget.spend(queue.size());
    for (int i = 0; i < queue.size(); i++) {
      marks.set(queue.get(i), 0);
    }
    queue.elementsCount = 0;
    expanded = 0;
    depth = 0;
    visit(person);
    return this;
  }

  int to(int person) {
    return person < marks.size() && marks.get(person) > 0 ? marks.get(person) - 1 : UNREACHED;
  }

  /** Advances until it is this many hops from the start. */
  Hops within(int hops) {
    while (depth < hops && frontier() > 0) {
      advance();
    }
    return this;
  }

  /**
   * The fewest hops from this search's start to that of an opposite one, or {@link #UNREACHED} if
   * there is no way within the limit. The side with the smaller frontier advances, so a small dead
   * end settles it at once. This search may have advanced before.
   */
  int distanceTo(Hops opposite, int limit) {
    int distance = meet(opposite, 0);
    while (distance == UNREACHED
        && depth + opposite.depth < limit
        && frontier() > 0
        && opposite.frontier() > 0) {
      Hops side = frontier() < opposite.frontier() ? this : opposite;
      side.advance();
      distance = (side == this ? opposite : this).meet(side, side.expanded);
    }
    return distance <= limit ? distance : UNREACHED;
  }

  /** The shortest way through those whom the other side has queued from this place on. */
  private int meet(Hops other, int from) {
    int distance = UNREACHED;
    for (int i = from; i < other.queue.size(); i++) {
      budget.spend(1);
      distance = Math.min(distance, to(other.queue.get(i)) + other.to(other.queue.get(i)));
    }
    return distance;
  }

  private int frontier() {
    return queue.size() - expanded;
  }

  private void advance() {
    depth++;
    for (int levelEnd = queue.size(); expanded < levelEnd; expanded++) {
      for (int person : graph.arcs(queue.get(expanded), leaving).far()) {
        budget.spend(1);
        if (to(person) == UNREACHED) {
          visit(person);
        }
      }
    }
  }

  private void visit(int person) {
    marks.resize(Math.max(marks.size(), person + 1));
    marks.set(person, depth + 1);
    queue.add(person);
  }
}
