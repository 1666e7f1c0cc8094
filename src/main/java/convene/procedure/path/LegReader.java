package convene.procedure.path;

import convene.database.Call;
import convene.database.Config;
import convene.database.Ids;
import convene.database.Keys;
import convene.database.Property;
import convene.database.Range;
import convene.database.Words;
import convene.procedure.path.Timetable.Ride;
import convene.solver.path.Leg;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/** Turns relationships into legs, reading only the properties that a call needs. */
final class LegReader {

  /** What one leg adds towards a limit. */
  @FunctionalInterface
  interface Use {
    double of(Relationship relationship, Ride ride);
  }

  /** A cap on a sum over a route, with the name by which a reason speaks of it. */
  record Limit(String words, double most, Use use) {}

  private final @Nullable Timetable timetable;
  private final @Nullable Property length;
  private final List<String> constraints;
  private final List<Limit> limits = new ArrayList<>();

  LegReader(Call call) {
    Config config = call.config();
    timetable = Timetable.of(call);
    length = config.has(Keys.WEIGHT_PROPERTY) ? call.property(Keys.WEIGHT_PROPERTY) : null;
    constraints = List.copyOf(config.get(PathKeys.CONSTRAINTS).keySet());
    config.get(PathKeys.CONSTRAINTS).forEach((name, most) -> constrain(call, name, most));
    if (timetable != null && timetable.maxTravelTime().isPresent()) {
      double most = timetable.maxTravelTime().getAsDouble();
      limits.add(new Limit(PathKeys.MAX_TRAVEL_TIME.name(), most, (leg, ride) -> ride.aboard()));
    }
    if (config.has(PathKeys.MAX_HOPS)) {
      limits.add(
          new Limit(PathKeys.MAX_HOPS.name(), config.get(PathKeys.MAX_HOPS), (leg, ride) -> 1));
    }
  }

  private void constrain(Call call, String name, double most) {
    Property property = call.property(PathKeys.CONSTRAINTS.name(), name);
    limits.add(
        new Limit(
            "the constraint on " + Words.show(name),
            most,
            (leg, ride) -> property.number(leg, Range.NON_NEGATIVE)));
  }

  @Nullable Timetable timetable() {
    return timetable;
  }

  /** The properties in {@code constraints}, in the order in which they head {@link #limits}. */
  List<String> constraints() {
    return constraints;
  }

  /** In the order of {@link Leg#uses}. */
  List<Limit> limits() {
    return limits;
  }

  /** The leg along a relationship between two stops, or null if it lies outside the window. */
  @Nullable Leg read(Relationship relationship, int from, int to) {
    Ride ride = timetable == null ? Ride.ANY_TIME : timetable.ride(relationship);
    if (ride == null) {
      return null;
    }
    var uses = new double[limits.size()];
    for (int limit = 0; limit < uses.length; limit++) {
      uses[limit] = limits.get(limit).use().of(relationship, ride);
    }
    return new Leg(
        Ids.of(relationship),
        from,
        to,
        length == null ? 1 : length.number(relationship, Range.NON_NEGATIVE),
        uses,
        ride.departure(),
        ride.arrival(),
        ride.ready(),
        ride.trip());
  }
}
