package convene.procedure.path;

import convene.call.Config;
import convene.call.Keys;
import convene.call.Words;
import convene.procedure.path.Timetable.Ride;
import convene.solver.path.Leg;
import convene.store.Link;
import convene.store.LinkSource;
import convene.store.Property;
import convene.store.Store;
import convene.time.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns relationships into legs, reading only the properties that a call needs. */
final class LegReader {
  // The heap of a leg with its relationship, departure and places in lists, and of its ride.
  private static final int LEG_BYTES = 176;
  private static final int RIDE_BYTES = 96;

  /** So many legs are read whole, so that a fault which all legs share always shows. */
  private static final int AUDITED_LEGS = 16;

  /** What one leg adds towards a limit. */
  @FunctionalInterface
  interface Use {
    double of(StoredLeg leg);
  }

  /** A cap on a sum over a route, with the name by which a reason speaks of it. */
  record Limit(String words, double most, Use use) {}

  private final Store store;
  private final @Nullable Timetable timetable;
  private final @Nullable Property length;
  private final List<String> constraints;
  private final List<Limit> limits = new ArrayList<>();
  private long legs;
  private long valuesRead;

  LegReader(Store store, LinkSource source) {
    this.store = store;
    Config config = store.config();
    timetable = Timetable.of(store, source);
    length =
        config.has(Keys.WEIGHT_PROPERTY) ? source.property(config, Keys.WEIGHT_PROPERTY) : null;
    constraints = List.copyOf(config.get(PathQuery.CONSTRAINTS).keySet());
    config.get(PathQuery.CONSTRAINTS).forEach((name, most) -> constrain(source, name, most));
    if (timetable != null && timetable.maxTravelTime().isPresent()) {
      double most = timetable.maxTravelTime().getAsDouble();
      limits.add(new Limit(PathQuery.MAX_TRAVEL_TIME.name(), most, leg -> leg.ride().aboard()));
    }
    if (config.has(PathQuery.MAX_HOPS)) {
      limits.add(new Limit(PathQuery.MAX_HOPS.name(), config.get(PathQuery.MAX_HOPS), leg -> 1));
    }
  }

  private void constrain(LinkSource source, String name, double most) {
    Property property = source.property(PathQuery.CONSTRAINTS.name(), name, null);
    limits.add(
        new Limit(
            "the constraint on " + Words.show(name), most, leg -> number(property, leg.link())));
  }

  @Nullable Timetable timetable() {
    return timetable;
  }

  /** The properties in {@code constraints}, in the order in which they head {@link #limits}. */
  List<String> constraints() {
    return constraints;
  }

  /** In the order of {@link Leg#use}. */
  List<Limit> limits() {
    return limits;
  }

  long valuesRead() {
    return valuesRead;
  }

  /** The leg along a relationship between two stops, or null if it lies outside the window. */
  @Nullable StoredLeg read(Link link, int from, int to) {
    Time departure = Time.ZERO;
    Ride ride = Ride.ANY_TIME;
    if (timetable != null) {
      countValue();
      departure = timetable.departure(link);
      if (timetable.isOutsideWindow(departure)) {
        return null;
      }
      ride = timetable.hasEnd() ? ride(link, departure) : null;
      if (ride != null && timetable.isOutsideWindow(ride.arrival())) {
        return null;
      }
    }
    store.budget().memory().reserve(LEG_BYTES);
    var leg = new StoredLeg(this, link, from, to, departure, ride);
    if (++legs <= AUDITED_LEGS) {
      leg.ride();
      for (int limit = 0; limit < limits.size(); limit++) {
        leg.use(limit);
      }
    }
    return leg;
  }

  double length(Link link) {
    return length == null ? 1 : number(length, link);
  }

  Ride ride(Link link, Time departure) {
    countValue();
    store.budget().memory().reserve(RIDE_BYTES);
    return timetable == null ? Ride.ANY_TIME : timetable.ride(link, departure);
  }

  double[] unreadUses() {
    double[] uses = store.budget().memory().doubles(limits.size());
    Arrays.fill(uses, Double.NaN);
    return uses;
  }

  double use(StoredLeg leg, int limit) {
    return limits.get(limit).use().of(leg);
  }

  private double number(Property property, Link link) {
    countValue();
    return property.amount(link);
  }

  private void countValue() {
    valuesRead++;
    store.budget().spend(LinkSource.READ_WORK);
  }
}
