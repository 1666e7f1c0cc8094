package convene.procedure.path;

import convene.call.Arguments;
import convene.call.CallException;
import convene.call.Key;
import convene.call.Keys;
import convene.call.Limits;
import convene.call.Range;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The config keys of this namespace alone. */
final class PathQuery {
  static final Key<List<String>> TYPES = Keys.relationshipTypes(List.of("CONNECTION"));
  static final Key<Map<String, Double>> CONSTRAINTS =
      new Key<>("constraints", Map.of(), PathQuery::constraints);
  static final Key<String> DEPARTURE = Key.text("departureProperty", "departure");
  static final Key<String> ARRIVAL = Key.text("arrivalProperty", "arrival");
  static final Key<String> DURATION = Key.text("durationProperty", null);
  static final Key<Object> MAX_TRAVEL_TIME = Key.any("maxTravelTime");
  static final Key<Integer> MAX_HOPS = Key.integer("maxHops", null, 1, Limits.HOPS);
  static final Key<Object> MIN_TRANSFER_TIME =
      new Key<>("minTransferTime", 0L, (key, value) -> value);
  static final Key<String> TRIP = Key.text("tripProperty", null);
  static final Key<Boolean> TIMETABLE = Key.flag("timetable", true);
  static final Key<String> LOCATION = Key.text("locationProperty", null);

  private PathQuery() {}

  private static Map<String, Double> constraints(String key, Object value) {
    Map<String, Object> given = Arguments.map(key, value);
    if (given.size() > Limits.BUDGETS) {
      throw new CallException(
          "%s has %d entries, but may have at most %d; leave some out"
              .formatted(key, given.size(), Limits.BUDGETS));
    }
    var limits = new LinkedHashMap<String, Double>();
    given.forEach(
        (name, most) ->
            limits.put(name, Arguments.number(key + "." + name, most, Range.NON_NEGATIVE)));
    return limits;
  }
}
