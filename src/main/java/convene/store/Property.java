package convene.store;

import convene.call.CallException;
import convene.call.Keys;
import convene.call.Range;
import convene.call.Words;
import org.jspecify.annotations.Nullable;

/** Reads one property, with its entry in {@code defaults}. A bad value is never skipped. */
public final class Property {
  private final Store store;
  private final String name;
  private final @Nullable Object fallback;
  private final @Nullable String ifMissing;

  Property(Store store, String name, @Nullable String ifMissing) {
    this.store = store;
    this.name = name;
    this.fallback = store.config().get(Keys.DEFAULTS).get(name);
    this.ifMissing = ifMissing;
  }

  public String name() {
    return name;
  }

  /** The stored value, else the default, else null. */
  public @Nullable Object find(Values owner) {
    return owner.get(name, fallback);
  }

  /** The stored value, else the default, else an error. */
  public Object value(Values owner) {
    Object value = find(owner);
    if (value == null) {
      if (owner.entity() != null) {
        store.requireStored(owner.entity());
      }
      throw new CallException(
          "property %s is missing on %s. %s"
              .formatted(
                  Words.show(name),
                  owner.words(),
                  ifMissing == null ? "Set it, or give it a value in defaults" : ifMissing));
    }
    return value;
  }

  public double number(Values owner, Range range) {
    Object value = value(owner);
    double amount = range.admit(value);
    if (Double.isNaN(amount)) {
      throw refuse(owner, value, range.words());
    }
    return amount;
  }

  /** The error for a value that is not what was {@code expected}, such as "a list of integers". */
  public CallException refuse(Values owner, Object value, String expected) {
    String remedy = owner.get(name, null) != null ? "the stored value" : "its value in defaults";
    return new CallException(
        "property %s is %s on %s, but must be %s. Correct %s"
            .formatted(Words.show(name), Words.show(value), owner.words(), expected, remedy));
  }
}
