package convene.procedure.path;

import convene.call.Arguments;
import convene.call.CallException;
import convene.call.Config;
import convene.call.Key;
import convene.call.Keys;
import convene.call.Setting;
import convene.search.Memory;
import convene.solver.path.Leg;
import convene.store.Link;
import convene.store.LinkSource;
import convene.store.Property;
import convene.store.Store;
import convene.store.Stored;
import convene.time.Time;
import convene.time.TimeScale;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a call says about time, and the times of its relationships. */
final class Timetable {
  private static final int TRIP_BYTES = 128;
  private static final String NO_TIMES =
      "If times are on nodes, as stop times often are, build the legs from those, in maps that you"
          + " pass as links. Only if legs have no times at all, set timetable: false";

  /** How a {@link Leg} ends, with the time aboard. */
  record Ride(Time arrival, Time ready, int trip, double aboard) {
    static final Ride ANY_TIME = new Ride(Time.ZERO, Time.ZERO, Leg.NO_TRIP, 0);
  }

  private final TimeScale scale = new TimeScale();
  private final Map<Object, Integer> tripNumbers = new HashMap<>();
  private final Memory memory;
  private final Time from;
  private final Time to;
  private final Time transfer;
  private final OptionalDouble maxTravelTime;
  private final Property departure;

  /** The arrival, or the duration where the call names only that. */
  private final Property end;

  private final @Nullable Property duration;
  private final @Nullable Property trip;

  private Timetable(Store store, LinkSource source) {
    Config config = store.config();
    memory = store.budget().memory();
    from = config.has(Keys.FROM) ? scale.time(Setting.of(config, Keys.FROM)) : Time.EARLIEST;
    to = config.has(Keys.TO) ? scale.time(Setting.of(config, Keys.TO)) : Time.LATEST;
    if (from.isAfter(to)) {
      throw Arguments.toBeforeFrom(config.get(Keys.FROM), config.get(Keys.TO));
    }
    transfer = scale.span(Setting.of(config, PathQuery.MIN_TRANSFER_TIME));
    if (config.published() && transfer.isAfter(Time.ZERO)) {
      throw Config.notPublished(PathQuery.MIN_TRANSFER_TIME.name());
    }
    maxTravelTime =
        config.has(PathQuery.MAX_TRAVEL_TIME)
            ? OptionalDouble.of(
                scale.between(Time.ZERO, scale.span(Setting.of(config, PathQuery.MAX_TRAVEL_TIME))))
            : OptionalDouble.empty();
    departure =
        source.property(PathQuery.DEPARTURE.name(), config.get(PathQuery.DEPARTURE), NO_TIMES);
    duration = config.has(PathQuery.DURATION) ? source.property(config, PathQuery.DURATION) : null;
    end =
        duration == null || config.has(PathQuery.ARRIVAL)
            ? source.property(config, PathQuery.ARRIVAL)
            : duration;
    trip = config.has(PathQuery.TRIP) ? source.property(config, PathQuery.TRIP) : null;
  }

  /** The call's timetable, or null if its legs have no times. */
  static @Nullable Timetable of(Store store, LinkSource source) {
    Config config = store.config();
    if (config.get(PathQuery.TIMETABLE)) {
      return new Timetable(store, source);
    }
    for (Key<?> key : List.of(Keys.FROM, Keys.TO, PathQuery.MAX_TRAVEL_TIME)) {
      if (config.has(key)) {
        throw needsTimes(key);
      }
    }
    if (new TimeScale().span(Setting.of(config, PathQuery.MIN_TRANSFER_TIME)).isAfter(Time.ZERO)) {
      throw needsTimes(PathQuery.MIN_TRANSFER_TIME);
    }
    return null;
  }

  /** In the unit of {@link Ride#aboard}. */
  OptionalDouble maxTravelTime() {
    return maxTravelTime;
  }

  boolean hasEnd() {
    return Time.LATEST.isAfter(to);
  }

  boolean isOutsideWindow(Time time) {
    return from.isAfter(time) || time.isAfter(to);
  }

  Time departure(Link link) {
    return scale.time(new Stored(departure, link));
  }

  Ride ride(Link link, Time leaves) {
    Stored finish = finish(link);
    Time arrives;
    double aboard;
    if (isDuration(finish)) {
      Time span = scale.span(finish);
      arrives = scale.plus(leaves, span);
      aboard = scale.between(Time.ZERO, span);
      if (arrives.equals(Time.LATEST)) {
        throw finish.refuse("short enough for the arrival to fit in 64 bits");
      }
    } else {
      arrives = scale.time(finish);
      aboard = scale.between(leaves, arrives);
    }
    if (leaves.isAfter(arrives)) {
      throw new CallException(
          ("an arrival is before its departure: %s, but %s. Correct one of them; a clock time"
                  + " after midnight goes on counting, as in '24:10'")
              .formatted(finish.words(), new Stored(departure, link).words()));
    }
    return new Ride(arrives, scale.plus(arrives, transfer), trip(link), aboard);
  }

  Object storedDeparture(Link link) {
    return departure.value(link);
  }

  /** The stored arrival, or the one that the duration gives, in the kind of the departure. */
  Object storedArrival(Link link) {
    Stored finish = finish(link);
    return isDuration(finish) ? scale.after(new Stored(departure, link), finish) : finish.value();
  }

  private Stored finish(Link link) {
    Object value = end.find(link);
    return value == null
        ? new Stored(duration == null ? end : duration, link)
        : new Stored(end, link, value);
  }

  private boolean isDuration(Stored finish) {
    return finish.property().equals(duration);
  }

  /** Trips matter only where changing takes time. */
  private int trip(Link link) {
    Object value = trip == null || !transfer.isAfter(Time.ZERO) ? null : trip.find(link);
    if (value == null) {
      return Leg.NO_TRIP;
    }
    return tripNumbers.computeIfAbsent(
        Arguments.comparable(value),
        name -> {
          memory.reserve(TRIP_BYTES + 2L * name.toString().length());
          return tripNumbers.size();
        });
  }

  private static CallException needsTimes(Key<?> key) {
    return new CallException(
        key.name()
            + " needs legs with times, but timetable is false. Leave one of the two out; to cap"
            + " the sum of a property, use constraints");
  }
}
