package convene.store;

import convene.call.Key;
import convene.call.Keys;
import convene.call.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** Looks at a few relationships, to tell a user who got no answer how their graph may be shaped. */
public final class Advice {
  private static final int MOST_NODES = 16;
  private static final int MOST_RELATIONSHIPS = 64;

  private Advice() {}

  /**
   * Names {@code through} if a relationship of these types, at one of these nodes, joins nodes that
   * have no label in common. Else it is empty.
   */
  public static String onConnectors(Store store, Key<List<String>> key, Stream<Node> near) {
    if (store.config().has(Keys.THROUGH) || store.config().has(Keys.LINKS)) {
      return "";
    }
    Types types = store.types(key);
    return near.limit(MOST_NODES)
        .map(node -> Store.unlessDeleted(() -> onConnectors(store, types, node), ""))
        .filter(words -> !words.isEmpty())
        .findFirst()
        .orElse("");
  }

  private static String onConnectors(Store store, Types types, Node node) {
    store.call().missingNames().requireNone();
    store.budget().spend((long) MOST_RELATIONSHIPS * LinkSource.READ_WORK);
    List<String> own = labels(node);
    try (var all = types.at(node, Direction.BOTH)) {
      for (Relationship link : all.stream().limit(MOST_RELATIONSHIPS).toList()) {
        List<String> other = labels(link.getOtherNode(node));
        if (Collections.disjoint(own, other) && !(own.isEmpty() && other.isEmpty())) {
          return ". %s joins %s and %s nodes; if nodes are linked by one that they share, name its label in through"
              .formatted(link.getType().name(), Words.show(own), Words.show(other));
        }
      }
    }
    return "";
  }

  private static List<String> labels(Node node) {
    var names = new ArrayList<String>();
    node.getLabels().forEach(label -> names.add(label.name()));
    return names;
  }
}
