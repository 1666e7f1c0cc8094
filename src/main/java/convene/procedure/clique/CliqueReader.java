package convene.procedure.clique;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import convene.call.Config;
import convene.call.Keys;
import convene.graph.Degeneracy;
import convene.graph.InducedGraph;
import convene.search.Memory;
import convene.search.Shortcut;
import convene.store.Advice;
import convene.store.Distance;
import convene.store.LinkSource;
import convene.store.Links;
import convene.store.Nodes;
import convene.store.Store;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;

/** Reads a call's links as one graph: whole, or around some nodes. */
final class CliqueReader {
  private static final int BATCH = 8192;

  /** A graph, with the call's number for each vertex that it had before it was ordered. */
  record Graph(Degeneracy order, IntUnaryOperator numberOf) {
    int[] numbers(int[] vertices) {
      int[] numbers = new int[vertices.length];
      Arrays.setAll(numbers, i -> numberOf.applyAsInt(vertices[i]));
      return numbers;
    }
  }

  private final Store store;
  private final Nodes nodes;
  private final LinkSource source;
  private final boolean labelled;
  private final boolean excluding;
  private long linksScanned;

  CliqueReader(Store store) {
    this.store = store;
    nodes = store.graphNodes();
    source = LinkSource.of(store, CliqueQuery.TYPES);
    labelled = store.config().has(Keys.NODE_LABELS);
    excluding = store.config().has(Keys.EXCLUDED_NODES);
  }

  /** The whole graph. */
  Graph read() {
    OrderedCopy ready = wantsAllOfOneType() ? store.derived(new OrderedCopy.Maker()) : null;
    if (ready != null) {
      linksScanned = ready.linkCount();
      store.countRelationships(linksScanned);
      for (long id : ready.nodeIds()) {
        store.budget().spend(8);
        nodes.number(id);
      }
      return new Graph(ready.order(), vertex -> vertex);
    }
    IntArrayList ends = store.read(this::scan);
    if (!nodes.hasConnectors()) {
      return ordered(nodes.count(), ends, vertex -> vertex);
    }
    var pairs = store.read(() -> new SharedPairs(store, ends, labelled));
    release(ends);
    return ordered(pairs.numbers.size(), pairs.ends, pairs.numbers::get);
  }

  /** A scan goes through several named types in the call's order, which the copy does not know. */
  private boolean wantsAllOfOneType() {
    Config config = store.config();
    return Stream.of(Keys.WHERE, Keys.NODE_LABELS, Keys.EXCLUDED_NODES, Keys.THROUGH)
            .noneMatch(config::has)
        && config.get(CliqueQuery.TYPES).size() == 1
        && Shortcut.ORDERED_COPY.isTaken(true);
  }

  /**
   * The graph of these nodes and of those linked to them all, whose maximal cliques are just those
   * that hold them. It is empty if they are no clique.
   */
  Graph readAround(List<Node> required) {
    Links links = Links.from(store, source, Distance.HOPS);
    int[] near = surroundings(store.numbers(required), links);
    links.stopAtKnownNodes();
    Memory memory = store.budget().memory();
    Memory lists = memory.share();
    var among =
        new InducedGraph(
            links, near, number -> Arrays.binarySearch(near, number), store.budget(), lists);
    IntArrayList ends = memory.intList();
    for (int vertex = 0; vertex < near.length; vertex++) {
      for (int other : among.of(vertex)) {
        store.budget().spend(1);
        if (other > vertex) {
          ends.add(vertex, other);
        }
      }
    }
    lists.releaseAll();
    return ordered(near.length, ends, vertex -> near[vertex]);
  }

  /** Names {@code through} where the links seem to run through other nodes. */
  String advice() {
    return Advice.onConnectors(
        store, CliqueQuery.TYPES, IntStream.range(0, nodes.count()).mapToObj(nodes::node));
  }

  /** For cliques of the whole graph among the nodes with these numbers. */
  CliqueCheck check(int[] members) {
    return new CliqueCheck(store, source, members, linksScanned);
  }

  /** Ascending. */
  private int[] surroundings(int[] required, Links links) {
    if (Arrays.stream(required).anyMatch(number -> number == Nodes.OUTSIDE)
        || !links.joinsAll(required)) {
      return new int[0];
    }
    IntStream common =
        Arrays.stream(links.of(required[0]))
            .filter(
                other -> Arrays.stream(required).allMatch(member -> links.joins(member, other)));
    int[] near = IntStream.concat(Arrays.stream(required), common).sorted().toArray();
    store.budget().memory().reserveArray(near.length, Integer.BYTES);
    return near;
  }

  private Graph ordered(int count, IntArrayList ends, IntUnaryOperator numberOf) {
    store.budget().phase("ordering nodes");
    var order = new Degeneracy(count, ends, store.budget());
    release(ends);
    return new Graph(order, numberOf);
  }

  private void release(IntArrayList ends) {
    store.budget().memory().release((long) ends.buffer.length * Integer.BYTES);
    ends.release();
  }

  private IntArrayList scan() {
    IntArrayList ends = store.budget().memory().intList();
    LongArrayList batch = store.budget().memory().longList();
    nodes.numberAllLabelled();
    source.scan(
        link -> {
          linksScanned++;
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
    if (nodes.hasConnectors()) {
      return nodes.number(id) != Nodes.OUTSIDE;
    }
    return labelled ? nodes.known(id) != Nodes.OUTSIDE : !(excluding && nodes.excludes(id));
  }
}
