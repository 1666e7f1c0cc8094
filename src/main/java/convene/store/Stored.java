package convene.store;

import convene.call.CallException;
import convene.call.Words;
import convene.time.Written;
import org.neo4j.graphdb.Entity;

/** A time or a span in a property. */
public record Stored(Property property, Entity entity, Object value) implements Written {
  public Stored(Property property, Entity entity) {
    this(property, entity, property.value(entity));
  }

  @Override
  public CallException refuse(String expected) {
    return property.refuse(entity, value, expected);
  }

  @Override
  public String words() {
    return "property %s is %s on %s"
        .formatted(Words.show(property.name()), Words.show(value), Words.show(entity));
  }
}
