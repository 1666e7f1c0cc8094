package convene.graph;

import com.carrotsearch.hppc.IntArrayList;
import convene.search.Budget;

/** Finds routes of fewest links, searching from both ends so as to read little of the graph. */
public final class Routes {
  private final Neighbourhoods graph;
  private final Budget budget;
  private final Side forward;
  private final Side backward;

  public Routes(Neighbourhoods graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    this.forward = new Side();
    this.backward = new Side();
  }

  /** The vertices of a shortest route between two different ones; empty if there is none. */
  public int[] between(int from, int to) {
    forward.start(from);
    backward.start(to);
    int meeting = -1;
    while (meeting < 0 && forward.frontier() > 0 && backward.frontier() > 0) {
      meeting =
          forward.queue.size() <= backward.queue.size()
              ? forward.advance(backward)
              : backward.advance(forward);
    }
    if (meeting < 0) {
      return new int[0];
    }
    var route = new IntArrayList();
    for (int vertex = meeting; vertex != from; vertex = forward.parent(vertex)) {
      route.add(forward.parent(vertex));
    }
    route.reverse();
    route.add(meeting);
    for (int vertex = meeting; vertex != to; vertex = backward.parent(vertex)) {
      route.add(backward.parent(vertex));
    }
    return route.toArray();
  }

  /** A breadth-first search from one end. */
  private final class Side {
    private final IntArrayList queue = budget.memory().intList();

    /** Per vertex, the one that it was reached from, plus one; zero if it was not. */
    private final IntArrayList parents = budget.memory().intList();

    private int expanded;

    void start(int end) {
      for (int i = 0; i < queue.size(); i++) {
        parents.set(queue.get(i), 0);
      }
      queue.elementsCount = 0;
      expanded = 0;
      visit(end, end);
    }

    int frontier() {
      return queue.size() - expanded;
    }

    int parent(int vertex) {
      return vertex < parents.size() ? parents.get(vertex) - 1 : -1;
    }

    /** Goes one level further. Returns a vertex that both sides have reached, or -1. */
    int advance(Side other) {
      for (int levelEnd = queue.size(); expanded < levelEnd; expanded++) {
        int[] neighbours = graph.of(queue.get(expanded));
        budget.spend(neighbours.length);
        for (int neighbour : neighbours) {
          if (parent(neighbour) < 0) {
            visit(neighbour, queue.get(expanded));
            if (other.parent(neighbour) >= 0) {
              return neighbour;
            }
          }
        }
      }
      return -1;
    }

    private void visit(int vertex, int parent) {
      if (vertex >= parents.size()) {
        parents.resize(vertex + 1);
      }
      parents.set(vertex, parent + 1);
      queue.add(vertex);
    }
  }
}
