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

  /** Whether a route may take a link from its start, or else from its end. */
  public boolean allows(boolean fromStart) {
    return this == UNDIRECTED || (this == NATURAL) == fromStart;
  }

  /** The stored direction of the relationships by which a route can leave a node. */
  public Direction onward() {
    return onward;
  }
}
