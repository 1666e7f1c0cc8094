package convene.store;

import java.util.Collections;
import java.util.List;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;

/** The relationship types that a key names. An empty list stands for all. */
public record Types(List<RelationshipType> named) {
  public boolean areAll() {
    return named.isEmpty();
  }

  boolean include(Relationship relationship) {
    for (int i = 0; i < named.size(); i++) {
      if (relationship.isType(named.get(i))) {
        return true;
      }
    }
    return areAll();
  }

  /** Whether one relationship could be of both these and those. */
  boolean overlap(Types other) {
    return areAll() || other.areAll() || !Collections.disjoint(named, other.named);
  }
}
