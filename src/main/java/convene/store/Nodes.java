package convene.store;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import convene.call.Keys;
import java.util.BitSet;
import java.util.List;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

/**
 * Numbers the nodes of a call's graph from 0, in the order in which they are met. A node that
 * {@code nodeLabels} or {@code excludedNodes} rules out gets no number. Connectors get one too.
 */
public final class Nodes {
  /** Stands for a node that is not in the call's graph. */
  public static final int OUTSIDE = -1;

  private static final int EXCLUDED = -2;

  private final Store store;
  private final List<Label> labels;
  private final List<Label> through;

  /** Given links join their ends directly, and leave {@code through} to the skills. */
  private final boolean connects;

  private final LongIntHashMap numbers;
  private final LongArrayList ids;
  private final BitSet connectors = new BitSet();

  Nodes(Store store, List<Label> labels, List<Label> through, List<Node> excluded) {
    this.store = store;
    this.labels = labels;
    this.through = through;
    this.connects = !through.isEmpty() && !store.config().has(Keys.LINKS);
    this.numbers = store.budget().memory().longIntMap();
    this.ids = store.budget().memory().longList();
    excluded.forEach(node -> numbers.put(Ids.of(node), EXCLUDED));
  }

  /** The number of the node with this id, given now if it has none yet, or {@link #OUTSIDE}. */
  public int number(long id) {
    int place = numbers.indexOf(id);
    if (numbers.indexExists(place)) {
      return Math.max(OUTSIDE, numbers.indexGet(place));
    }
    int number = OUTSIDE;
    boolean connector = connects && hasAny(id, through);
    if (connector || labels.isEmpty() || hasAny(id, labels)) {
      number = ids.size();
      ids.add(id);
      store.call().countNode();
    }
    if (connector) {
      connectors.set(number);
    }
    numbers.indexInsert(place, id, number);
    return number;
  }

  public int number(Node node) {
    return number(Ids.of(node));
  }

  /** The number that the node with this id has so far, or {@link #OUTSIDE}. */
  public int known(long id) {
    return Math.max(OUTSIDE, numbers.getOrDefault(id, OUTSIDE));
  }

  /** As {@link #known}, but a connector is numbered when it is met. */
  int knownOrConnector(long id) {
    return connects && !numbers.containsKey(id) && hasAny(id, through) ? number(id) : known(id);
  }

  /** Whether links run through connectors in this call. */
  public boolean hasConnectors() {
    return connects;
  }

  public boolean isConnector(int number) {
    return connects && number != OUTSIDE && connectors.get(number);
  }

  /** Whether a node has a label in {@code through}, whatever the links are. */
  public boolean isThrough(long id) {
    int number = connects ? known(id) : OUTSIDE;
    return number == OUTSIDE ? !through.isEmpty() && hasAny(id, through) : isConnector(number);
  }

  /** Whether {@code excludedNodes} holds a node, such as a task, that need not match the labels. */
  public boolean excludes(long id) {
    return numbers.getOrDefault(id, OUTSIDE) == EXCLUDED;
  }

  /**
   * Numbers every node that has one of {@code nodeLabels}; none if that key is absent. Without its
   * lookup index, Neo4j would search for the next with a label where nothing can stop it.
   */
  public void numberAllLabelled() {
    store.call().missingNames().requireNone();
    if (!labels.isEmpty() && !store.schema().hasLookupIndex(true)) {
      try (var all = store.transaction().getAllNodes()) {
        for (Node node : all) {
          if (hasAny(Ids.of(node), labels)) {
            number(node);
          }
        }
      }
      return;
    }
    for (Label label : labels) {
      try (var found = store.transaction().findNodes(label)) {
        while (found.hasNext()) {
          store.budget().spend(LinkSource.READ_WORK);
          number(found.next());
        }
      }
    }
  }

  public int count() {
    return ids.size();
  }

  public long id(int number) {
    return ids.get(number);
  }

  public Node node(int number) {
    return store.node(ids.get(number));
  }

  /** The reason to give when a node that the question needs is {@link #OUTSIDE}. */
  public static String ruledOut(String role) {
    return role + " is ruled out by nodeLabels or excludedNodes";
  }

  /** The reason to give when no node is left of a list, which held so many. */
  public static String noneLeft(String role, int given) {
    return given == 0
        ? role + "s holds 0 nodes; pass at least one"
        : ruledOut("every " + role + " (" + given + " given)");
  }

  /** A node that has vanished has no label. */
  private boolean hasAny(long id, List<Label> some) {
    try {
      Node node = store.node(id);
      for (int i = 0; i < some.size(); i++) {
        if (node.hasLabel(some.get(i))) {
          return true;
        }
      }
      return false;
    } catch (NotFoundException e) {
      return false;
    }
  }
}
