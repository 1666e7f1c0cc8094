package convene.graph;

import com.carrotsearch.hppc.IntArrayList;
import convene.search.Budget;

/** Finds routes of fewest links, searching from both ends so as to read little of the graph. */
public final class Routes {
  private final Hops forward;
  private final Hops backward;

  /** The graph is undirected. */
  public Routes(Neighbourhoods graph, Budget budget) {
    this.forward = new Hops(graph, budget);
    this.backward = new Hops(graph, budget);
  }

  /** The vertices of a shortest route between two different ones; empty if there is none. */
  public int[] between(int from, int to) {
    forward.startAt(from);
    backward.startAt(to);
    int meeting = -1;
    while (meeting < 0 && forward.frontier() > 0 && backward.frontier() > 0) {
      Hops side = forward.reached() <= backward.reached() ? forward : backward;
      Hops other = side == forward ? backward : forward;
      meeting = side.advance(vertex -> other.to(vertex) != Hops.UNREACHED);
    }
    if (meeting < 0) {
      return new int[0];
    }
    var route = IntArrayList.from(forward.routeFrom(meeting));
    route.reverse();
    route.add(backward.routeFrom(meeting), 1, backward.to(meeting));
    return route.toArray();
  }
}
