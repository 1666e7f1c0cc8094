package convene.procedure.path;

import convene.call.Arguments;
import convene.call.CallException;
import convene.call.Words;
import convene.store.Property;
import org.neo4j.graphdb.Entity;

/** A time or a span as the user wrote it, which knows where it stands for the sake of errors. */
sealed interface Written {

  Object value();

  /** The error for a value that is not what was {@code expected}. */
  CallException refuse(String expected);

  /** Such as "from is 600". */
  String words();

  /** A value in the config. */
  record Setting(String key, Object value) implements Written {
    @Override
    public CallException refuse(String expected) {
      return Arguments.refuse(key, expected, value);
    }

    @Override
    public String words() {
      return key + " is " + Words.show(value);
    }
  }

  /** A value in the graph. */
  record Stored(Property property, Entity entity, Object value) implements Written {
    Stored(Property property, Entity entity) {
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
}
