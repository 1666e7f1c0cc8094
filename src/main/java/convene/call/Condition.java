package convene.call;

import convene.time.Ordered;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Path;

/** What one property must be for a filter: one of some values, none of them, or between two. */
public sealed interface Condition {
  /** The conditions of a filter, by property. Ranges come last, as only they can refuse a value. */
  static Map<String, Condition> parseAll(String key, Object value) {
    var conditions = new LinkedHashMap<String, Condition>();
    var ranges = new LinkedHashMap<String, Condition>();
    Arguments.map(key, value)
        .forEach(
            (name, wanted) -> {
              if (wanted instanceof Map<?, ?> map && NoneOf.isMeant(map)) {
                conditions.put(name, NoneOf.parse(key + "." + name, map));
              } else if (wanted instanceof Map<?, ?> ends) {
                ranges.put(name, Between.parse(key + "." + name, ends));
              } else {
                conditions.put(name, OneOf.parse(key + "." + name, wanted));
              }
            });
    conditions.putAll(ranges);
    return conditions;
  }

  /**
   * Whether a value meets it.
   *
   * @param refusal makes the error for a value of the wrong kind, from the kind that was expected
   */
  boolean holds(Object value, Function<String, CallException> refusal);

  /**
   * What lacks a property does not match, as in {@code WHERE}, unless it is asked not to be
   * something.
   */
  default boolean holdsWhereMissing() {
    return false;
  }

  /** Equality is Cypher's. */
  private static Set<Object> values(String name, Object value) {
    var values = new HashSet<Object>();
    for (Object item : Arguments.items(name, value)) {
      if (item instanceof Map || item instanceof Entity || item instanceof Path) {
        throw Arguments.refuse(
            name, "a value that a property can hold, a list of them, {not} or {min, max}", value);
      }
      values.add(Arguments.comparable(item));
    }
    values.remove(Double.NaN);
    return values;
  }

  /** Written {@code {not: ...}}. */
  record NoneOf(Set<Object> barred) implements Condition {
    private static final Key<Set<Object>> NOT = new Key<>("not", null, Condition::values);

    static boolean isMeant(Map<?, ?> map) {
      return map.keySet().stream().anyMatch(key -> NOT.name().equalsIgnoreCase(key.toString()));
    }

    static NoneOf parse(String name, Map<?, ?> value) {
      return new NoneOf(new Config(name + ".", List.of(NOT), Arguments.map(name, value)).get(NOT));
    }

    @Override
    public boolean holds(Object value, Function<String, CallException> refusal) {
      return !barred.contains(Arguments.comparable(value));
    }

    @Override
    public boolean holdsWhereMissing() {
      return true;
    }
  }

  /** Written as a value or a list. */
  record OneOf(Set<Object> allowed) implements Condition {
    static OneOf parse(String name, Object value) {
      if (Arguments.items(name, value).isEmpty()) {
        throw Arguments.refuse(name, "a list of at least one value", value);
      }
      return new OneOf(values(name, value));
    }

    @Override
    public boolean holds(Object value, Function<String, CallException> refusal) {
      return allowed.contains(Arguments.comparable(value));
    }
  }

  /** Both ends are included; one that is null is open. A DATE covers its whole day. */
  record Between(String name, @Nullable Ordered min, @Nullable Ordered max) implements Condition {
    private static final Key<Ordered> MIN = new Key<>("min", null, Between::end);
    private static final Key<Ordered> MAX = new Key<>("max", null, Between::end);

    static Between parse(String name, Map<?, ?> value) {
      var ends = new Config(name + ".", List.of(MIN, MAX), Arguments.map(name, value));
      Ordered min = ends.find(MIN).orElse(null);
      Ordered max = ends.find(MAX).orElse(null);
      if (value.isEmpty()) {
        throw Arguments.refuse(name, "a range with min, max or both", value);
      }
      if (min != null && max != null && (!min.isLike(max) || min.isAfter(max))) {
        throw Arguments.refuse(
            name, "a range whose min and max are of one kind, and in order", value);
      }
      return new Between(name, min, max);
    }

    private static Ordered end(String name, Object value) {
      Ordered end = Ordered.of(value);
      if (end == null) {
        throw Arguments.refuse(
            name, "a number or a temporal value, such as date('2027-03-01')", value);
      }
      return end;
    }

    @Override
    public boolean holds(Object value, Function<String, CallException> refusal) {
      return !isBeyond(min, true, value, refusal) && !isBeyond(max, false, value, refusal);
    }

    private boolean isBeyond(
        @Nullable Ordered end,
        boolean below,
        Object value,
        Function<String, CallException> refusal) {
      if (end == null) {
        return false;
      }
      Ordered found = Ordered.of(value);
      if (found != null && found.isLike(end) && (end.isDate() || !found.isDate())) {
        return below ? end.isAfter(found) : found.isAfter(end);
      }
      if (end.isNumber() && value instanceof Number) {
        return true; // NaN, which no comparison in Cypher admits either
      }
      throw refusal.apply(end.kind() + ", like the range in " + name);
    }
  }
}
