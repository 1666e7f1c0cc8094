package convene.store;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.ObjectArrayList;
import convene.call.Call;
import convene.call.CallException;
import convene.call.Range;
import convene.call.Words;
import convene.graph.Neighbourhoods;
import convene.search.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;

/**
 * The call's graph without directions, read one node at a time as a search asks for it. Parallel
 * and reciprocal relationships are one link, for which the shortest of them stands.
 */
public final class Links implements Neighbourhoods {
  private static final int NODE_BYTES = 80;
  private static final int LINK_BYTES = Integer.BYTES + Long.BYTES + Double.BYTES;

  private record Around(int[] neighbours, long[] relationships, double[] lengths) {}

  /** A link between two members, by their places in the group, as a stored path of one hop. */
  public record Link(int first, int second, Path path) {}

  private final Store store;
  private final Nodes nodes;
  private final Memory memory;
  private final Relationships relationships;
  private final Predicate<Relationship> counts;
  private final @Nullable Property length;
  private final ObjectArrayList<@Nullable Around> byNode;

  /** Per node not yet read, a sum of the hashes of the nodes read so far that are linked to it. */
  private final LongArrayList listedBy;

  /** For each relationship met at the node being read: its other end, above its place here. */
  private final LongArrayList met;

  private final LongArrayList metIds;
  private final DoubleArrayList metLengths;
  private boolean closed;

  /**
   * Reads nothing yet.
   *
   * @param except relationships that are never links, even under {@code '*'}
   * @param length the property that gives a link's length; without one, each is 1
   */
  public Links(
      Store store,
      Relationships relationships,
      @Nullable Relationships except,
      @Nullable Property length) {
    this.store = store;
    this.nodes = store.graphNodes();
    this.memory = store.budget().memory();
    this.relationships = relationships;
    this.counts =
        except != null && except.overlaps(relationships) ? r -> !except.includes(r) : r -> true;
    this.length = length;
    this.byNode = memory.objectList(0);
    this.listedBy = memory.longList();
    this.met = memory.longList();
    this.metIds = memory.longList();
    this.metLengths = memory.doubleList();
  }

  /** From now on, leaves out the links to nodes that have no number yet. */
  public void stopAtKnownNodes() {
    closed = true;
  }

  @Override
  public int[] of(int node) {
    return around(node).neighbours();
  }

  /** The lengths of a node's links, in the order of {@link #of}. */
  public double[] lengths(int node) {
    return around(node).lengths();
  }

  /** The stored path through these nodes, each of which is linked to the next. */
  public Path path(int... route) {
    long[] ids = new long[route.length - 1];
    for (int hop = 0; hop < ids.length; hop++) {
      ids[hop] = between(route[hop], route[hop + 1]);
      Call.recheck(ids[hop] >= 0, "each hop of a route is a link");
    }
    Path path = store.path(route[0], ids);
    Call.recheck(
        Ids.of(path.endNode()) == nodes.id(route[ids.length]), "a route ends at its member");
    for (Relationship relationship : path.relationships()) {
      Call.recheck(
          relationships.includes(relationship) && counts.test(relationship),
          "each link has one of the chosen types");
    }
    return path;
  }

  /** The length of a path, read from the store. */
  public double length(Path path) {
    double sum = 0;
    for (Relationship relationship : path.relationships()) {
      sum += length(relationship);
    }
    return sum;
  }

  /** Every link among these nodes. */
  public List<Link> among(int[] members) {
    var links = new ArrayList<Link>();
    for (int first = 0; first < members.length; first++) {
      for (int second = first + 1; second < members.length; second++) {
        if (between(members[first], members[second]) >= 0) {
          links.add(new Link(first, second, path(members[first], members[second])));
        }
      }
    }
    return links;
  }

  /** The fewest of these links that any of this many members has. */
  public static int leastDegree(List<Link> links, int members) {
    int[] degrees = new int[members];
    for (Link link : links) {
      degrees[link.first()]++;
      degrees[link.second()]++;
    }
    return Arrays.stream(degrees).min().orElse(0);
  }

  /** The id of the relationship that links two nodes, or -1. It reads a node only if it must. */
  private long between(int first, int second) {
    store.budget().spend(8);
    boolean fromFirst = cached(first) != null || cached(second) == null;
    Around around = around(fromFirst ? first : second);
    int at = Arrays.binarySearch(around.neighbours(), fromFirst ? second : first);
    return at < 0 ? -1 : around.relationships()[at];
  }

  private @Nullable Around cached(int node) {
    return node < byNode.size() ? byNode.get(node) : null;
  }

  private Around around(int node) {
    Around around = cached(node);
    if (around == null) {
      around = store.read(() -> read(node));
      requireMutual(node, around.neighbours());
      byNode.resize(Math.max(byNode.size(), node + 1));
      byNode.set(node, around);
    }
    return around;
  }

  /**
   * The two ends of a link are read at different times, and solvers rely on their agreeing. So the
   * nodes read earlier that list this one must be just those of them that it lists.
   */
  private void requireMutual(int node, int[] neighbours) {
    listedBy.resize(nodes.count());
    long unmatched = listedBy.get(node);
    for (int neighbour : neighbours) {
      store.budget().spend(2);
      if (cached(neighbour) == null) {
        listedBy.buffer[neighbour] += BitMixer.mix64(node + 1L);
      } else {
        unmatched -= BitMixer.mix64(neighbour + 1L);
      }
    }
    if (unmatched != 0) {
      throw new CallException(
          "another transaction changed the links of %s while this call was reading them. Run the call again"
              .formatted(Words.show(nodes.node(node))));
    }
  }

  private Around read(int node) {
    met.elementsCount = 0;
    metIds.elementsCount = 0;
    metLengths.elementsCount = 0;
    long id = nodes.id(node);
    relationships.expand(
        nodes.node(node),
        Direction.BOTH,
        relationship -> {
          long otherId = Ids.ofOther(relationship, id);
          int other =
              !counts.test(relationship)
                  ? Nodes.OUTSIDE
                  : closed ? nodes.known(otherId) : nodes.number(otherId);
          if (other != Nodes.OUTSIDE) {
            met.add((long) other << 32 | met.size());
            metIds.add(Ids.of(relationship));
            metLengths.add(length(relationship));
          }
        });
    return mergeParallel();
  }

  private Around mergeParallel() {
    Arrays.sort(met.buffer, 0, met.size());
    int count = 0;
    for (int i = 0; i < met.size(); i++) {
      long entry = met.buffer[i];
      if (count == 0 || entry >>> 32 != met.buffer[count - 1] >>> 32) {
        met.buffer[count++] = entry;
      } else if (metLengths.get((int) entry) < metLengths.get((int) met.buffer[count - 1])) {
        met.buffer[count - 1] = entry;
      }
    }
    memory.reserve(NODE_BYTES + (long) count * LINK_BYTES);
    var around = new Around(new int[count], new long[count], new double[count]);
    for (int i = 0; i < count; i++) {
      around.neighbours()[i] = (int) (met.buffer[i] >>> 32);
      around.relationships()[i] = metIds.get((int) met.buffer[i]);
      around.lengths()[i] = metLengths.get((int) met.buffer[i]);
    }
    return around;
  }

  private double length(Relationship relationship) {
    return length == null ? 1 : length.number(relationship, Range.NON_NEGATIVE);
  }
}
