package convene.store;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;

/** The relationship types that a key names. None stands for all. */
public record Types(RelationshipType[] named) {
  public boolean areAll() {
    return named.length == 0;
  }

  /** These less those that the others name, unless nothing is left. */
  public Optional<Types> unlessNamedIn(Types others) {
    if (areAll() || others.areAll()) {
      return areAll() ? Optional.empty() : Optional.of(this);
    }
    var left = new ArrayList<>(List.of(named));
    left.removeAll(List.of(others.named));
    return left.isEmpty()
        ? Optional.empty()
        : Optional.of(new Types(left.toArray(RelationshipType[]::new)));
  }

  ResourceIterable<Relationship> at(Node node, Direction direction) {
    return areAll() ? node.getRelationships(direction) : node.getRelationships(direction, named);
  }

  boolean include(Relationship relationship) {
    String name = areAll() ? "" : relationship.getType().name();
    for (RelationshipType type : named) {
      if (type.name().equals(name)) {
        return true;
      }
    }
    return areAll();
  }

  /** Whether one relationship could be of both these and those. */
  boolean overlap(Types other) {
    return areAll()
        || other.areAll()
        || !Collections.disjoint(List.of(named), List.of(other.named));
  }
}
