package convene.store;

import static java.util.stream.Collectors.joining;

import convene.cache.Column;
import convene.cache.Copy;
import convene.cache.Derivation;
import convene.call.Arguments;
import convene.call.Call;
import convene.call.CallException;
import convene.call.Config;
import convene.call.Key;
import convene.call.Keys;
import convene.call.Range;
import convene.call.StaleCopy;
import convene.call.Words;
import convene.search.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** Looks up what a call names, in the caller's transaction. */
public final class Store {
  /** The heap of a node or relationship in a row, with the value that Cypher wraps it in. */
  private static final int ENTITY_BYTES = 96;

  private final Call call;
  private final Transaction transaction;
  private final Config config;
  private final Budget budget;
  private final Schema schema;
  private final CopyAccess copies;
  private final Set<Key<?>> unneeded = new HashSet<>();
  private @Nullable Nodes nodes;

  public Store(Call call) {
    this.call = call;
    this.transaction = call.transaction();
    this.config = call.config();
    this.budget = call.budget();
    this.schema = new Schema(transaction, call.missingNames());
    this.copies = new CopyAccess(this, call.cache());
  }

  public Config config() {
    return config;
  }

  public Budget budget() {
    return budget;
  }

  /** See {@link Call#read}. */
  public <T> T read(Supplier<T> work) {
    return call.read(work);
  }

  /** Reads something, or gives a stand-in if another transaction has deleted what it reads. */
  public static <T extends @Nullable Object> T unlessDeleted(Supplier<T> reading, T standIn) {
    try {
      return reading.get();
    } catch (NotFoundException e) {
      return standIn;
    }
  }

  /**
   * For a search: a node's values of the properties that are {@linkplain Property#copied copied}.
   */
  public Values copiedValues(int number) {
    return copies.valuesOf(graphNodes().id(number));
  }

  /** What was derived from the call's copy; null if it has none, or that is not there yet. */
  public <T> @Nullable T derived(Derivation<T> derivation) {
    return copies.copy() == null ? null : call.cache().derived(derivation);
  }

  /** Whether the call has a copy, all of whose relationships have a number in this range. */
  public boolean isCopiedWithin(String property, Range range) {
    Copy copy = copies.copy();
    Column column = copy == null ? null : copy.column(property);
    return column != null
        && !Double.isNaN(range.admit(column.least) + range.admit(column.greatest));
  }

  /** Whether the search reads a copy. */
  public boolean isOnCopy() {
    return call.cache().isOnCopy();
  }

  /** Counts relationships as read, which the call has taken from something derived. */
  public void countRelationships(long count) {
    call.countRelationships(count);
  }

  /** See {@link Call#requireRows}. */
  public void requireRows() {
    call.requireRows();
  }

  /** The numbering of this call's graph. */
  public Nodes graphNodes() {
    if (nodes == null) {
      nodes =
          new Nodes(
              this, labels(Keys.NODE_LABELS), labels(Keys.THROUGH), nodes(Keys.EXCLUDED_NODES));
    }
    return nodes;
  }

  /** The next {@link #graphNodes} numbers the nodes anew. */
  public void forgetNodes() {
    nodes = null;
  }

  /** The stored node that an argument gives, as a node or as an element id. */
  public Node node(String name, @Nullable Object value) {
    Node node = lookUp(name, value);
    if (!name.equals(Keys.EXCLUDED_NODES.name())) {
      copies.addOwnNode(node);
    }
    return node;
  }

  /** The same for a node that the question is not about, such as the end of a given link. */
  Node lookUp(String name, @Nullable Object value) {
    Object id = value instanceof Node node ? node.getElementId() : value;
    if (!(id instanceof String elementId)) {
      throw Arguments.refuse(name, "a node or an element id", value);
    }
    budget.spend(LinkSource.READ_WORK);
    try {
      return transaction.getNodeByElementId(elementId);
    } catch (NotFoundException | IllegalArgumentException e) {
      throw new CallException(
          ("%s: this database has no node with element id %s. It was deleted, belongs to another"
                  + " database, or is not an element id; MATCH the node and pass that")
              .formatted(name, Words.show(elementId)));
    }
  }

  /** The stored nodes that an argument gives, as one or a list, each once and in order. */
  public List<Node> nodes(String name, @Nullable Object value) {
    if (value == null) {
      throw Arguments.refuse(name, "a node, an element id or a list of them", null);
    }
    List<Object> items = Arguments.items(name, value);
    budget.memory().reserveArray(items.size(), ENTITY_BYTES);
    var found = new LinkedHashSet<Node>();
    items.forEach(item -> found.add(node(name, item)));
    return List.copyOf(found);
  }

  public List<Node> nodes(Key<List<Object>> key) {
    return nodes(key.name(), config.get(key));
  }

  /** Refuses a connector among nodes that are to be members. */
  public void refuseConnectors(String name, List<Node> members) {
    for (Node member : members) {
      if (graphNodes().hasConnectors() && graphNodes().isConnector(graphNodes().number(member))) {
        throw new CallException(
            "%s: %s has a label in through, so it is a connector and never a member. Pass one of its members, or take its label out of through"
                .formatted(name, Words.show(member)));
      }
    }
  }

  /** The numbers of these nodes; {@link Nodes#OUTSIDE} for those that are ruled out. */
  public int[] numbers(List<Node> given) {
    int[] numbers = budget.memory().ints(given.size());
    for (int i = 0; i < numbers.length; i++) {
      budget.spend(LinkSource.READ_WORK);
      numbers[i] = graphNodes().number(given.get(i));
    }
    return numbers;
  }

  /** The numbers of those of these nodes that are not ruled out. */
  public int[] numbersInGraph(List<Node> given) {
    return Arrays.stream(numbers(given)).filter(number -> number != Nodes.OUTSIDE).toArray();
  }

  /** Says that the question can do without this key's default types, if the database lacks them. */
  public void canDoWithout(Key<List<String>> key) {
    unneeded.add(key);
  }

  public Types types(Key<List<String>> key) {
    return unneeded.contains(key) && !config.has(key)
        ? Types.named(config.get(key))
        : types(key.name(), config.get(key));
  }

  /** The types with these names. {@code key} is where the user named them. */
  public Types types(String key, List<String> names) {
    return new Types(
        names.contains(Types.ALL)
            ? new RelationshipType[0]
            : names.stream().map(name -> schema.type(key, name)).toArray(RelationshipType[]::new));
  }

  /** Whether the database holds a relationship of one of these types now. */
  public boolean hasRelationshipsOf(List<String> types) {
    return StreamSupport.stream(transaction.getAllRelationshipTypesInUse().spliterator(), false)
        .anyMatch(type -> types.contains(type.name()));
  }

  public Property property(Key<String> key) {
    return property(key.name(), config.get(key), null);
  }

  /**
   * A stored property.
   *
   * @param key where the user named it
   * @param ifMissing the remedy where it is missing; null for the usual one
   */
  public Property property(String key, String name, @Nullable String ifMissing) {
    if (!config.get(Keys.DEFAULTS).containsKey(name)) {
      schema.requireProperty(key, name, ifMissing);
    }
    return new Property(this, key, name, ifMissing, null);
  }

  /** A property of maps that the caller gave, which the database need not know. */
  public Property givenProperty(String name, @Nullable String ifMissing) {
    return new Property(this, "", name, ifMissing, null);
  }

  /** Refuses a scale for a property other than those that these keys name: it would do nothing. */
  public void requireScalesAmong(List<Key<String>> keys) {
    List<String> names = keys.stream().map(config::get).toList();
    for (String name : config.get(Keys.SCALES).keySet()) {
      if (!names.contains(name)) {
        throw new CallException(
            "scales names %s, but the call reads %s. Correct the name, or set %s to it"
                .formatted(
                    Words.show(name),
                    Words.show(names),
                    keys.stream().map(Key::name).collect(joining(" or "))));
      }
    }
  }

  /** The stored nodes with these numbers, for a row. */
  public List<Node> members(int[] numbers) {
    var members = new ArrayList<Node>(budget.memory().reserveArray(numbers.length, ENTITY_BYTES));
    for (int number : numbers) {
      members.add(graphNodes().node(number));
    }
    return members;
  }

  /**
   * The stored path from a node along these links, for a row; null if one of them shows nothing.
   */
  public @Nullable Path path(long start, List<Link> links) {
    var relationships = new ArrayList<Relationship>(links.size());
    long at = start;
    for (Link link : links) {
      List<Relationship> shown = link.shown(at);
      if (shown == null) {
        return null;
      }
      budget.memory().reserveArray(2L * shown.size() + 1, ENTITY_BYTES);
      relationships.addAll(shown);
      at = link.other(at);
    }
    return StoredPath.from(node(start), relationships);
  }

  /** Takes note of a relationship between two connectors, for the reason if there is no answer. */
  public void noteConnectorsMeet() {
    call.noteConnectorsMeet();
  }

  /** The node with this id. */
  public Node node(long id) {
    budget.spend(LinkSource.READ_WORK);
    try {
      return Ids.node(transaction, id);
    } catch (NotFoundException e) {
      // Passing over the node would answer for a graph that never was: the copy without just this
      // node.
      throw call.cache().isOnCopy()
          ? new StaleCopy("a node has been deleted since the copy was read")
          : e;
    }
  }

  private List<Label> labels(Key<List<String>> key) {
    return config.find(key).orElse(List.of()).stream()
        .map(name -> schema.label(key.name(), name))
        .toList();
  }

  CopyAccess copies() {
    return copies;
  }

  Schema schema() {
    return schema;
  }

  Call call() {
    return call;
  }

  Transaction transaction() {
    return transaction;
  }

  /** Throws Neo4j's not-found error if another transaction has deleted this entity. */
  void requireStored(Entity entity) {
    if (entity instanceof Node) {
      Ids.node(transaction, Ids.of(entity));
    } else {
      Ids.relationship(transaction, Ids.of(entity));
    }
  }
}
