package convene.store;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import convene.call.Call;
import java.util.List;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/**
 * Numbers the nodes of a call's graph from 0, in the order in which they are met. A node that
 * {@code nodeLabels} or {@code excludedNodes} rules out gets no number.
 */
public final class Nodes {
  /** Stands for a node that is not in the call's graph. */
  public static final int OUTSIDE = -1;

  private static final int EXCLUDED = -2;

  private final Call call;
  private final Transaction transaction;
  private final List<Label> labels;
  private final LongIntHashMap numbers;
  private final LongArrayList ids;

  Nodes(Call call, Transaction transaction, List<Label> labels, List<Node> excluded) {
    this.call = call;
    this.transaction = transaction;
    this.labels = labels;
    this.numbers = call.budget().memory().longIntMap();
    this.ids = call.budget().memory().longList();
    excluded.forEach(node -> numbers.put(Ids.of(node), EXCLUDED));
  }

  /** The number of the node with this id, given now if it has none yet, or {@link #OUTSIDE}. */
  public int number(long id) {
    int place = numbers.indexOf(id);
    if (numbers.indexExists(place)) {
      return Math.max(OUTSIDE, numbers.indexGet(place));
    }
    int number = OUTSIDE;
    if (labels.isEmpty() || labels.stream().anyMatch(Ids.node(transaction, id)::hasLabel)) {
      number = ids.size();
      ids.add(id);
      call.countNode();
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

  /** Whether {@code excludedNodes} holds a node, such as a task, that need not match the labels. */
  public boolean excludes(long id) {
    return numbers.getOrDefault(id, OUTSIDE) == EXCLUDED;
  }

  /** Numbers every node that has one of {@code nodeLabels}; none if that key is absent. */
  public void numberAllLabelled() {
    for (Label label : labels) {
      try (var found = transaction.findNodes(label)) {
        while (found.hasNext()) {
          call.budget().spend(LinkSource.READ_WORK);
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
    call.budget().spend(LinkSource.READ_WORK);
    return Ids.node(transaction, ids.get(number));
  }

  /** The reason to give when a node that the question needs is {@link #OUTSIDE}. */
  public static String ruledOut(String role) {
    return role + " is ruled out by nodeLabels or excludedNodes";
  }
}
