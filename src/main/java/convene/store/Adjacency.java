package convene.store;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import convene.graph.GrowingArray;
import convene.search.Memory;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;

/**
 * What each node is joined to, whatever the direction, read when it is first asked for. Of parallel
 * and reciprocal links, the shortest stands for all. Connectors are nodes here, and never joined to
 * each other.
 */
final class Adjacency {
  private static final int NODE_BYTES = 96;
  private static final int LINK_BYTES = Integer.BYTES + Long.BYTES + Double.BYTES;

  /**
   * A node's neighbours, ascending, with the id and the length of the link to each, and, where the
   * distance rests on that, how many links there are to each.
   */
  record Around(int[] neighbours, long[] links, double[] lengths, int[] counts) {
    int count(int place) {
      return counts.length == 0 ? 1 : counts[place];
    }

    /** The place of a neighbour; negative if it is none. */
    int place(int node) {
      return Arrays.binarySearch(neighbours, node);
    }
  }

  private final Store store;
  private final Nodes nodes;
  private final Memory memory;
  private final LinkSource source;
  private final Distance distance;
  private final GrowingArray<Around> byNode;

  /** Per node not yet read, a sum of the hashes of the nodes read so far that are linked to it. */
  private final LongArrayList listedBy;

  /** For each link met at the node being read: its other end, above its place here. */
  private final LongArrayList met;

  private final LongArrayList metIds;
  private final DoubleArrayList metLengths;
  private boolean closed;

  Adjacency(Store store, LinkSource source, Distance distance) {
    this.store = store;
    this.nodes = store.graphNodes();
    this.memory = store.budget().memory();
    this.source = source;
    this.distance = distance;
    this.byNode = new GrowingArray<>(memory, 0);
    this.listedBy = memory.longList();
    this.met = memory.longList();
    this.metIds = memory.longList();
    this.metLengths = memory.doubleList();
  }

  void stopAtKnownNodes() {
    closed = true;
  }

  @Nullable Around cached(int node) {
    return byNode.get(node);
  }

  Around around(int node) {
    return byNode.computeIfAbsent(node, unread -> store.read(() -> read(unread)));
  }

  private Around read(int node) {
    forgetMet();
    long id = nodes.id(node);
    source.expand(
        id,
        Direction.BOTH,
        distance::readAhead,
        link -> {
          int other =
              closed ? nodes.knownOrConnector(link.other(id)) : nodes.number(link.other(id));
          if (other == Nodes.OUTSIDE) {
            return;
          }
          if (nodes.isConnector(node) && nodes.isConnector(other)) {
            store.noteConnectorsMeet();
            return;
          }
          double length = distance.of(link);
          if (length < Double.POSITIVE_INFINITY) {
            meet(other, link.id(), length);
          }
        });
    Around around = mergeParallel();
    return isMutual(node, around.neighbours()) ? around : asReadBefore(node, around);
  }

  private void meet(int other, long id, double length) {
    met.add((long) other << 32 | met.size());
    metIds.add(id);
    metLengths.add(length);
  }

  /**
   * The two ends of a link are read at different times, and solvers rely on their agreeing. So the
   * nodes read earlier that list this one must be just those of them that it lists.
   */
  private boolean isMutual(int node, int[] neighbours) {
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
    return unmatched == 0;
  }

  /** Where another transaction has changed a link between the two reads, the first read stands. */
  private Around asReadBefore(int node, Around now) {
    forgetMet();
    for (int other = 0; other < nodes.count(); other++) {
      store.budget().spend(8);
      Around theirs = cached(other);
      Around first = theirs == null ? now : theirs;
      int place = first.place(theirs == null ? other : node);
      for (int ways = place < 0 ? 0 : first.count(place); ways > 0; ways--) {
        meet(other, first.links()[place], first.lengths()[place]);
      }
    }
    return mergeParallel();
  }

  private void forgetMet() {
    met.elementsCount = 0;
    metIds.elementsCount = 0;
    metLengths.elementsCount = 0;
  }

  private Around mergeParallel() {
    Arrays.sort(met.buffer, 0, met.size());
    int[] counts = distance.countsWays() ? memory.ints(met.size()) : IntArrayList.EMPTY_ARRAY;
    int count = 0;
    for (int i = 0; i < met.size(); i++) {
      long entry = met.buffer[i];
      if (count == 0 || entry >>> 32 != met.buffer[count - 1] >>> 32) {
        met.buffer[count++] = entry;
      } else if (metLengths.get((int) entry) < metLengths.get((int) met.buffer[count - 1])) {
        met.buffer[count - 1] = entry;
      }
      if (counts.length > 0) {
        counts[count - 1]++;
      }
    }
    memory.reserve(NODE_BYTES + (long) count * LINK_BYTES);
    var around = new Around(new int[count], new long[count], new double[count], counts);
    for (int i = 0; i < count; i++) {
      around.neighbours()[i] = (int) (met.buffer[i] >>> 32);
      around.links()[i] = metIds.get((int) met.buffer[i]);
      around.lengths()[i] = metLengths.get((int) met.buffer[i]);
    }
    return around;
  }
}
