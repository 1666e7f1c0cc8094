package convene.procedure.clique;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import convene.call.Keys;
import convene.graph.Degeneracy;
import convene.search.Memory;
import convene.store.Ids;
import convene.store.LinkSource;
import convene.store.Nodes;
import convene.store.Store;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;

/** The links of a call as the store has them: reads them whole, and checks cliques against them. */
final class CliqueReader {

  private static final int BATCH = 8192;

  private final Store store;
  private final Nodes nodes;
  private final LinkSource source;
  private final boolean labelled;
  private final boolean excluding;

  CliqueReader(Store store) {
    this.store = store;
    nodes = store.graphNodes();
    source = LinkSource.of(store, CliqueQuery.TYPES);
    labelled = store.config().has(Keys.NODE_LABELS);
    excluding = store.config().has(Keys.EXCLUDED_NODES);
  }

  Degeneracy read() {
    Memory memory = store.budget().memory();
    IntArrayList ends = store.read(this::scan);
    store.budget().phase("ordering nodes");
    var order = new Degeneracy(nodes.count(), ends, store.budget());
    memory.release((long) ends.buffer.length * Integer.BYTES);
    return order;
  }

  /** Whether these nodes are linked to each other, and no other node is linked to them all. */
  boolean isMaximalClique(List<Node> members) {
    return store.budget().memory().borrow(() -> check(members));
  }

  private IntArrayList scan() {
    IntArrayList ends = store.budget().memory().intList();
    LongArrayList batch = store.budget().memory().longList();
    nodes.numberAllLabelled();
    source.scan(
        link -> {
          batch.add(link.start(), link.end());
          if (batch.size() == BATCH) {
            number(batch, ends);
          }
        });
    number(batch, ends);
    return ends;
  }

  /** In a loop of their own, the processor overlaps the lookups, each of which misses its cache. */
  private void number(LongArrayList batch, IntArrayList ends) {
    for (int i = 0; i < batch.size(); i += 2) {
      long start = batch.buffer[i];
      long end = batch.buffer[i + 1];
      if (isInGraph(start) && isInGraph(end)) {
        ends.add(nodes.number(start), nodes.number(end));
      }
    }
    batch.elementsCount = 0;
  }

  /** Asks without numbering the node, which joins the graph only if the other end does too. */
  private boolean isInGraph(long id) {
    return labelled ? nodes.known(id) != Nodes.OUTSIDE : !(excluding && nodes.excludes(id));
  }

  /**
   * Narrows the nodes that are linked to all members, from the member with the fewest relationships
   * up. A hub is not expanded if it is cheaper to look for it from the nodes that are left.
   */
  private boolean check(List<Node> members) {
    record Member(Node node, long degree) {}
    List<Node> byDegree =
        members.stream()
            .map(node -> new Member(node, degree(node)))
            .sorted(Comparator.comparingLong(Member::degree))
            .map(Member::node)
            .toList();
    int[] common = selfAndNeighbours(byDegree.get(0));
    for (int i = 1; i < byDegree.size(); i++) {
      common = keepLinkedTo(byDegree.get(i), common);
    }
    int[] expected = members.stream().mapToInt(nodes::number).sorted().toArray();
    return Arrays.equals(common, expected);
  }

  private int[] keepLinkedTo(Node member, int[] others) {
    int number = nodes.number(member);
    long cheaper = degree(member);
    for (int i = 0; i < others.length && cheaper > 0; i++) {
      cheaper -= others[i] == number ? 0 : 1 + degree(nodes.node(others[i]));
    }
    if (cheaper <= 0) {
      return linkedTo(member, others);
    }
    int[] wanted = {number};
    return Arrays.stream(others)
        .filter(other -> linkedTo(nodes.node(other), wanted).length > 0)
        .toArray();
  }

  /** Those of these ascending numbers that are the node's own or a neighbour's. */
  private int[] linkedTo(Node node, int[] among) {
    var linked = new BitSet(among.length);
    forSelfAndNeighbours(
        node,
        number -> {
          int at = Arrays.binarySearch(among, number);
          if (at >= 0) {
            linked.set(at);
          }
        });
    return linked.stream().map(at -> among[at]).toArray();
  }

  private long degree(Node node) {
    return source.degree(Ids.of(node), Direction.BOTH);
  }

  private int[] selfAndNeighbours(Node node) {
    IntArrayList found = store.budget().memory().intList();
    forSelfAndNeighbours(node, found::add);
    int[] sorted = found.stream().filter(number -> number != Nodes.OUTSIDE).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .map(i -> sorted[i])
        .toArray();
  }

  private void forSelfAndNeighbours(Node node, IntConsumer visitor) {
    long id = Ids.of(node);
    visitor.accept(nodes.known(id));
    source.expand(id, Direction.BOTH, link -> visitor.accept(nodes.known(link.other(id))));
  }
}
