package convene.store;

import convene.call.Condition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Conditions on properties, all of which must hold. */
public final class Filter {
  private record Entry(Property property, Condition condition) {}

  private final List<Entry> entries = new ArrayList<>();

  /** The function gives the property of each name. */
  public Filter(Map<String, Condition> conditions, Function<String, Property> properties) {
    conditions.forEach(
        (name, condition) -> entries.add(new Entry(properties.apply(name), condition)));
  }

  public boolean admits(Values owner) {
    for (int i = 0; i < entries.size(); i++) {
      Property property = entries.get(i).property();
      Object value = property.find(owner);
      Condition condition = entries.get(i).condition();
      if (value == null
          ? !condition.holdsWhereMissing()
          : !condition.holds(value, kind -> property.refuse(owner, value, kind))) {
        return false;
      }
    }
    return true;
  }
}
