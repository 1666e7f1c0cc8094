package convene.procedure.clique;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongObjectHashMap;
import convene.call.Call;
import convene.search.Memory;
import convene.search.Shortcut;
import convene.store.Distance;
import convene.store.Ids;
import convene.store.Link;
import convene.store.LinkSource;
import convene.store.Links;
import convene.store.Nodes;
import convene.store.Store;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;

/** Checks cliques against the links as they are now. */
final class CliqueCheck {
  /** Following a link from its node takes up to this many times as long as meeting it in a scan. */
  private static final int FOLLOWING_COST = 12;

  /** In a smaller graph, following links is as quick, as they stay in the processor's cache. */
  private static final int LEAST_SCAN = 500_000;

  private static final int LIST_BYTES = 64;

  private final Store store;
  private final Nodes nodes;
  private final LinkSource source;

  /** The search's own source. Where that is a copy, it tells where in the store each link is. */
  private final LinkSource searched;

  private final int[] covered;
  private final long linkCount;
  private boolean begun;

  /** The links that were followed from their nodes in the store. */
  private long followed;

  /** Under {@code through}; it reads each connector once for all rows. */
  private final @Nullable Links shared;

  /** By the id of each member, the numbers of its neighbours; empty unless a scan has read them. */
  private final LongObjectHashMap<IntArrayList> scanned = new LongObjectHashMap<>();

  /**
   * Reads nothing yet.
   *
   * @param covered the numbers of the members of all cliques that are to be checked
   * @param linkCount how many links a scan meets
   */
  CliqueCheck(Store store, LinkSource searched, int[] covered, long linkCount) {
    this.covered = covered;
    this.linkCount = linkCount;
    this.store = store;
    this.nodes = store.graphNodes();
    this.searched = searched;
    this.source = searched.stored();
    this.shared = nodes.hasConnectors() ? Links.from(store, source, Distance.HOPS) : null;
  }

  void requireMaximalClique(List<Node> members) {
    Call.recheck(isMaximalClique(members), "the members are a maximal clique");
  }

  /** Whether these nodes are linked to each other, and no other node is linked to them all. */
  private boolean isMaximalClique(List<Node> members) {
    if (shared != null) {
      return check(members, shared);
    }
    if (scanned.isEmpty() && Shortcut.COVER_SCAN.isTaken(isWorthAScan())) {
      scan();
    }
    begun = true;
    return store.budget().memory().borrow(() -> check(members));
  }

  /**
   * In the store, all members' links are followed, so their number is known from the start. With a
   * copy most are spared, and only those followed so far tell how many are not.
   */
  private boolean isWorthAScan() {
    if (linkCount < LEAST_SCAN || (begun && !store.isOnCopy())) {
      return false;
    }
    long links =
        store.isOnCopy()
            ? followed
            : Arrays.stream(covered).mapToLong(member -> degree(nodes.node(member))).sum();
    return links * FOLLOWING_COST >= linkCount;
  }

  private void scan() {
    Memory memory = store.budget().memory();
    memory.reserveArray(covered.length, LIST_BYTES);
    for (int member : covered) {
      scanned.put(nodes.id(member), memory.intList());
    }
    source.scan(
        link -> {
          keepNeighbour(link.start(), link.end());
          keepNeighbour(link.end(), link.start());
        });
  }

  private void keepNeighbour(long node, long neighbour) {
    IntArrayList list = scanned.get(node);
    if (list != null) {
      list.add(number(neighbour));
    }
  }

  /** Whoever could join is a neighbour of each member, so any one member's neighbours will do. */
  private boolean check(List<Node> members, Links links) {
    int[] numbers = members.stream().mapToInt(nodes::number).sorted().toArray();
    Node quietest = Collections.min(members, Comparator.comparingLong(this::degree));
    return links.joinsAll(numbers)
        && Arrays.stream(links.of(nodes.number(quietest)))
            .filter(other -> Arrays.binarySearch(numbers, other) < 0)
            .noneMatch(
                other -> Arrays.stream(numbers).allMatch(member -> links.joins(other, member)));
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
    int[] expected = members.stream().mapToInt(nodes::number).sorted().toArray();
    for (int i = 1; i < byDegree.size(); i++) {
      if (store.isOnCopy() && Arrays.equals(common, expected)) {
        return hasCopiedLinksAmong(byDegree.subList(i, byDegree.size()));
      }
      common = keepLinkedTo(byDegree.get(i), common);
    }
    return Arrays.equals(common, expected);
  }

  /**
   * Whether every two of these nodes have a link in the copy that is still in the store. That reads
   * one relationship for each pair, however many the nodes have.
   */
  private boolean hasCopiedLinksAmong(List<Node> members) {
    var others = new LongHashSet();
    for (Node member : members) {
      long id = Ids.of(member);
      var unlinked = new LongHashSet(others);
      searched.expand(
          id,
          Direction.BOTH,
          link -> {
            if (unlinked.contains(link.other(id)) && isStillStored(link)) {
              unlinked.remove(link.other(id));
            }
          });
      if (!unlinked.isEmpty()) {
        return false;
      }
      others.add(id);
    }
    return true;
  }

  /** Its id may have been given to another relationship since. */
  private boolean isStillStored(Link copied) {
    return Store.unlessDeleted(
        () -> {
          Link stored = source.link(copied.id());
          return stored.start() == copied.start()
              && stored.end() == copied.end()
              && source.includes(stored);
        },
        false);
  }

  private int[] keepLinkedTo(Node member, int[] others) {
    int number = nodes.number(member);
    long cheaper = scanned.isEmpty() ? degree(member) : 0;
    for (int i = 0; i < others.length && cheaper > 0; i++) {
      cheaper -= others[i] == number ? 0 : 1 + source.degree(nodes.id(others[i]), Direction.BOTH);
    }
    if (cheaper <= 0) {
      return linkedTo(Ids.of(member), others);
    }
    int[] wanted = {number};
    return Arrays.stream(others)
        .filter(other -> linkedTo(nodes.id(other), wanted).length > 0)
        .toArray();
  }

  /** Those of these ascending numbers that are the node's own or a neighbour's. */
  private int[] linkedTo(long node, int[] among) {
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
    forSelfAndNeighbours(Ids.of(node), found::add);
    int[] sorted = found.stream().filter(number -> number != Nodes.OUTSIDE).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .map(i -> sorted[i])
        .toArray();
  }

  private void forSelfAndNeighbours(long id, IntConsumer visitor) {
    visitor.accept(number(id));
    IntArrayList list = scanned.get(id);
    if (list == null) {
      source.expand(
          id,
          Direction.BOTH,
          link -> {
            followed++;
            visitor.accept(number(link.other(id)));
          });
    } else {
      store.budget().spend(8L * list.size());
      list.stream().forEach(visitor);
    }
  }

  /** A node that is newer than the copy gets its number here, as it could join a clique. */
  private int number(long id) {
    return store.isOnCopy() ? nodes.number(id) : nodes.known(id);
  }
}
