package convene.store;

import convene.call.CallException;
import convene.call.Words;
import convene.time.Written;

/** A time or a span in a property. */
public record Stored(Property property, Values owner, Object value) implements Written {
  public Stored(Property property, Values owner) {
    this(property, owner, property.value(owner));
  }

  @Override
  public CallException refuse(String expected) {
    return property.refuse(owner, value, expected);
  }

  @Override
  public String words() {
    return "property %s is %s on %s"
        .formatted(Words.show(property.name()), Words.show(value), owner.words());
  }
}
