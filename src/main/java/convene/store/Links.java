package convene.store;

import convene.call.Call;
import convene.graph.Lengths;
import convene.graph.Neighbourhoods;
import convene.store.Adjacency.Around;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Path;

/** The call's graph without directions, read one node at a time as a search asks for it. */
public sealed class Links implements Neighbourhoods, Lengths permits SharedLinks {
  private static final int PAIR_BYTES = 32;

  /** A route as it was read once more, for a row. Its path is null if a link shows nothing. */
  public record Shown(@Nullable Path path, double length) {}

  /** A link between two members, by their places in the group. */
  public record Pair(int first, int second, @Nullable Path path) {}

  final Store store;
  final Nodes nodes;
  final Adjacency adjacency;
  final Distance distance;
  private final LinkSource source;

  Links(Store store, LinkSource source, Distance distance) {
    this.store = store;
    this.nodes = store.graphNodes();
    this.source = source;
    this.distance = distance;
    this.adjacency = new Adjacency(store, source, distance);
  }

  /** Reads nothing yet. */
  public static Links from(Store store, LinkSource source, Distance distance) {
    return store.graphNodes().hasConnectors() || distance.countsWays()
        ? new SharedLinks(store, source, distance)
        : new Links(store, source, distance);
  }

  /** From now on, leaves out the links to nodes that have no number yet. */
  public void stopAtKnownNodes() {
    adjacency.stopAtKnownNodes();
  }

  @Override
  public int[] of(int node) {
    return adjacency.around(node).neighbours();
  }

  @Override
  public double[] lengths(int node) {
    return adjacency.around(node).lengths();
  }

  /** Re-checks the route through these nodes, each of which is linked to the next. */
  public Shown show(int... route) {
    var links = new ArrayList<Link>();
    double length = 0;
    long at = nodes.id(route[0]);
    for (int hop = 1; hop < route.length; hop++) {
      long[] way = way(route[hop - 1], route[hop]);
      Call.recheck(way.length > 0, "each hop of a route is a link");
      double sum = 0;
      for (long id : way) {
        Link link = source.link(id);
        Call.recheck(source.includes(link), "each link is one of those chosen");
        links.add(link);
        sum += distance.of(link);
        at = link.other(at);
      }
      Call.recheck(at == nodes.id(route[hop]), "each link joins its two nodes");
      length += length(route[hop - 1], route[hop], sum);
    }
    return new Shown(store.path(nodes.id(route[0]), links), length);
  }

  /** Every link among these nodes, re-checked. */
  public List<Pair> among(int[] members) {
    var pairs = new ArrayList<Pair>();
    for (int first = 0; first < members.length; first++) {
      for (int second = first + 1; second < members.length; second++) {
        if (joins(members[first], members[second])) {
          store.budget().memory().reserve(PAIR_BYTES);
          pairs.add(new Pair(first, second, show(members[first], members[second]).path()));
        }
      }
    }
    return pairs;
  }

  public final boolean joins(int first, int second) {
    return first != second && way(first, second).length > 0;
  }

  /** Whether every two of these nodes are linked. */
  public boolean joinsAll(int[] members) {
    return joinsAll(members, members);
  }

  /** Whether each of some nodes is linked to each of the others but itself. */
  final boolean joinsAll(int[] some, int[] others) {
    for (int first : some) {
      for (int second : others) {
        if (first != second && !joins(first, second)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The fewest of these links that any of this many members has. */
  public static int leastDegree(List<Pair> pairs, int members) {
    int[] degrees = new int[members];
    for (Pair pair : pairs) {
      degrees[pair.first()]++;
      degrees[pair.second()]++;
    }
    return Arrays.stream(degrees).min().orElse(0);
  }

  /** The paths of those links that have one. */
  public static List<Path> paths(List<Pair> pairs) {
    return pairs.stream().map(Pair::path).filter(Objects::nonNull).toList();
  }

  /**
   * The ids of what the source has on the shortest link from one node to another; none if there is
   * no link. It reads a node only if it must.
   */
  long[] way(int first, int second) {
    store.budget().spend(8);
    boolean fromFirst = adjacency.cached(first) != null || adjacency.cached(second) == null;
    Around around = adjacency.around(fromFirst ? first : second);
    int at = around.place(fromFirst ? second : first);
    return at < 0 ? new long[0] : new long[] {around.links()[at]};
  }

  /** The length of a link whose {@link #way} has this sum. */
  double length(int first, int second, double sum) {
    return sum;
  }
}
