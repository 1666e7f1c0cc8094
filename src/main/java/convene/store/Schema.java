package convene.store;

import convene.call.CallException;
import convene.call.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.graphdb.schema.Schema.IndexState;
import org.neo4j.graphdb.security.AuthorizationViolationException;

/** Refuses a label, type or property that the database has never held: it is likely misspelt. */
final class Schema {
  private static final int SUGGESTIONS = 5;

  private final Transaction transaction;

  // The names that the database knows, listed when first needed.
  private final List<String> labels = new ArrayList<>();
  private final List<String> types = new ArrayList<>();
  private final List<String> properties = new ArrayList<>();

  Schema(Transaction transaction) {
    this.transaction = transaction;
  }

  Label label(String key, String name) {
    if (labels.isEmpty()) {
      transaction.getAllLabels().forEach(label -> labels.add(label.name()));
    }
    require(key, "label", name, labels, "");
    return Label.label(name);
  }

  RelationshipType type(String key, String name) {
    require(key, "relationship type", name, typeNames(), "");
    return RelationshipType.withName(name);
  }

  void requireProperty(String key, String name, @Nullable String ifMissing) {
    if (properties.isEmpty()) {
      transaction.getAllPropertyKeys().forEach(properties::add);
    }
    String or = ifMissing == null ? ", or give it a value in defaults" : ". " + ifMissing;
    require(key, "property", name, properties, or);
  }

  /** Whether the database has never held another type. */
  boolean hasOnly(Types some) {
    return some.areAll()
        || Stream.of(some.named()).map(RelationshipType::name).toList().containsAll(typeNames());
  }

  private List<String> typeNames() {
    if (types.isEmpty()) {
      transaction.getAllRelationshipTypes().forEach(type -> types.add(type.name()));
    }
    return types;
  }

  /** Whether such an index is online. One that the caller may not see counts as absent. */
  boolean hasIndex(Predicate<IndexDefinition> wanted) {
    try {
      for (IndexDefinition index : transaction.schema().getIndexes()) {
        if (wanted.test(index) && transaction.schema().getIndexState(index) == IndexState.ONLINE) {
          return true;
        }
      }
      return false;
    } catch (AuthorizationViolationException e) {
      return false;
    }
  }

  private static void require(String key, String kind, String name, List<String> known, String or) {
    if (!known.contains(name)) {
      List<String> nearest = Words.near(name, known, SUGGESTIONS);
      String others = known.isEmpty() ? "none" : Words.show(known.stream().sorted().toList());
      throw new CallException(
          "the database has never held the %s %s (%s), or access rules hide it from you. Set %s to a name that it has%s"
              .formatted(
                  kind,
                  Words.show(name),
                  nearest.isEmpty() ? "it has " + others : "nearest: " + Words.show(nearest),
                  key,
                  or));
    }
  }
}
