package convene.call;

import org.neo4j.graphdb.Direction;

/** Which way a route may follow a stored relationship. */
public enum Orientation {
  NATURAL(Direction.OUTGOING),
  REVERSE(Direction.INCOMING),
  UNDIRECTED(Direction.BOTH);

  private final Direction onward;

  Orientation(Direction onward) {
    this.onward = onward;
  }

  /** The stored direction of the relationships by which a route can leave a node. */
  public Direction onward() {
    return onward;
  }
}
