package convene.store;

import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * The only use of Neo4j's numeric ids. They are marked for removal, but reading a graph by them is
 * four times as fast as by element ids, and they are stable within a transaction.
 */
@SuppressWarnings("removal")
public final class Ids {
  private Ids() {}

  public static long of(Entity entity) {
    return entity.getId();
  }

  public static long ofStart(Relationship relationship) {
    return relationship.getStartNodeId();
  }

  public static long ofEnd(Relationship relationship) {
    return relationship.getEndNodeId();
  }

  static Node node(Transaction transaction, long id) {
    return transaction.getNodeById(id);
  }

  static Relationship relationship(Transaction transaction, long id) {
    return transaction.getRelationshipById(id);
  }
}
