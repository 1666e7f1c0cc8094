package convene.store;

import convene.call.Call;
import convene.search.Budget;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** Reads the relationships of some types within the call's budget. Loops are passed over. */
public final class Relationships {
  /** What one read from the store counts for in {@link Budget#spend}. */
  public static final int READ_WORK = 128;

  /** From about this many on, Neo4j stores a node's degree; for fewer, it reads them to count. */
  private static final int MANY = 64;

  private final Call call;
  private final Transaction transaction;
  private final RelationshipType[] types;

  /** No types means all of them. */
  Relationships(Call call, Transaction transaction, RelationshipType[] types) {
    this.call = call;
    this.transaction = transaction;
    this.types = types;
  }

  /** Visits those at one node. This is the way for a local question. */
  public void expand(Node node, Direction direction, Consumer<Relationship> visitor) {
    expandAtMost(Long.MAX_VALUE, node, direction, visitor);
  }

  /**
   * As {@link #expand}, but if the node has both many and more than {@code most}, it gives up after
   * the first few and returns false.
   */
  public boolean expandAtMost(
      long most, Node node, Direction direction, Consumer<Relationship> visitor) {
    call.budget().spend(READ_WORK);
    try (var all =
            types.length == 0
                ? node.getRelationships(direction)
                : node.getRelationships(direction, types);
        var found = all.iterator()) {
      for (long count = 0; found.hasNext(); count++) {
        if (count == MANY && most < Long.MAX_VALUE && degree(node, direction) > most) {
          return false;
        }
        visit(found.next(), visitor);
      }
      return true;
    }
  }

  /** How many {@link #expand} would look at, loops included. */
  public long degree(Node node, Direction direction) {
    call.budget().spend(READ_WORK);
    long degree = types.length == 0 ? node.getDegree(direction) : 0;
    for (RelationshipType type : types) {
      degree += node.getDegree(type, direction);
    }
    return degree;
  }

  /** Visits all of them once, several times as fast as expanding every node. */
  public void scan(Consumer<Relationship> visitor) {
    if (types.length == 0) {
      try (var found = transaction.getAllRelationships()) {
        visitAll(found.iterator(), visitor);
      }
    }
    for (RelationshipType type : types) {
      visitAll(transaction.findRelationships(type), visitor);
    }
  }

  /** Whether a relationship has one of these types. */
  public boolean includes(Relationship relationship) {
    for (RelationshipType type : types) {
      if (relationship.isType(type)) {
        return true;
      }
    }
    return types.length == 0;
  }

  /** Whether one relationship could be among both these and those. */
  boolean overlaps(Relationships other) {
    return types.length == 0
        || other.types.length == 0
        || !Collections.disjoint(List.of(types), List.of(other.types));
  }

  private void visitAll(ResourceIterator<Relationship> found, Consumer<Relationship> visitor) {
    try (found) {
      while (found.hasNext()) {
        visit(found.next(), visitor);
      }
    }
  }

  private void visit(Relationship relationship, Consumer<Relationship> visitor) {
    call.budget().spend(READ_WORK);
    if (Ids.ofStart(relationship) != Ids.ofEnd(relationship)) {
      call.countRelationship();
      visitor.accept(relationship);
    }
  }
}
