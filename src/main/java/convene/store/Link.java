package convene.store;

import convene.call.Orientation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/** One way from a node to another, as a {@link LinkSource} has it. Nodes are known by their ids. */
public interface Link extends Values {
  /** What {@link LinkSource#link} finds it by. */
  long id();

  long start();

  long end();

  /** The name of its relationship type; empty for a given map. */
  String type();

  /** The stored relationships that a result shows for it, from this end on; null if it has none. */
  @Nullable List<Relationship> shown(long from);

  /** What a row shows of it alone: the stored relationship, or a copy of the given map. */
  Object shownAlone();

  /** Its values under these names, where it is cheaper to read them together. */
  default Values readAll(String[] names) {
    return this;
  }

  /** Reads a value now that will be asked for later, if that is cheaper now. */
  default void readAhead(Property property) {}

  /** Whether a route may take it away from this node. */
  default boolean leads(long from, Orientation orientation) {
    return (start() == from || end() == from) && orientation.allows(start() == from);
  }

  /** The end that is not {@code node}. */
  default long other(long node) {
    return start() ^ end() ^ node;
  }
}
