package convene.store;

import convene.call.CallException;
import convene.call.Range;
import convene.call.Words;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;

/** Reads one property, with its entry in {@code defaults}. A bad value is never skipped. */
public final class Property {
  private final Store store;
  private final String name;
  private final @Nullable Object fallback;

  Property(Store store, String name, @Nullable Object fallback) {
    this.store = store;
    this.name = name;
    this.fallback = fallback;
  }

  public String name() {
    return name;
  }

  /** The stored value, else the default, else null. */
  public @Nullable Object find(Entity entity) {
    return entity.getProperty(name, fallback);
  }

  /** The stored value, else the default, else an error. */
  public Object value(Entity entity) {
    Object value = find(entity);
    if (value == null) {
      store.requireStored(entity);
      throw new CallException(
          "property %s is missing on %s. Set it, or give it a value in defaults"
              .formatted(Words.show(name), Words.show(entity)));
    }
    return value;
  }

  public double number(Entity entity, Range range) {
    Object value = value(entity);
    double amount = range.admit(value);
    if (Double.isNaN(amount)) {
      throw refuse(entity, value, range.words());
    }
    return amount;
  }

  /** The error for a value that is not what was {@code expected}, such as "a list of integers". */
  public CallException refuse(Entity entity, Object value, String expected) {
    String remedy = entity.hasProperty(name) ? "the stored value" : "its value in defaults";
    return new CallException(
        "property %s is %s on %s, but must be %s. Correct %s"
            .formatted(Words.show(name), Words.show(value), Words.show(entity), expected, remedy));
  }
}
