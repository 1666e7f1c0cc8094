package convene.store;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/** A relationship that is visited after Neo4j's cursor has moved on, with what was read before. */
final class HeldLink extends StoredLink {
  private final long id;
  private final long start;
  private final long end;

  // There is room for two values, such as a leg's departure and its length.
  private @Nullable String firstName;
  private @Nullable Object firstValue;
  private @Nullable String secondName;
  private @Nullable Object secondValue;

  HeldLink(Relationship relationship) {
    super(relationship);
    id = Ids.of(relationship);
    start = Ids.ofStart(relationship);
    end = Ids.ofEnd(relationship);
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public long start() {
    return start;
  }

  @Override
  public long end() {
    return end;
  }

  @Override
  public void readAhead(Property property) {
    secondName = firstName;
    secondValue = firstValue;
    firstName = property.name();
    firstValue = super.get(firstName, null);
  }

  @Override
  public @Nullable Object get(String name, @Nullable Object fallback) {
    if (name.equals(firstName)) {
      return firstValue == null ? fallback : firstValue;
    }
    if (name.equals(secondName)) {
      return secondValue == null ? fallback : secondValue;
    }
    return super.get(name, fallback);
  }
}
