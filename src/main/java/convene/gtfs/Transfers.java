package convene.gtfs;

import convene.gtfs.Notes.Kind;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules of transfers.txt that hold for every trip. Of several for one pair, the strictest. */
final class Transfers {
  private static final int TIMED = 1;
  private static final int FORBIDDEN = 3;

  /**
   * What the feed says of a change.
   *
   * @param seconds {@link Values#NONE} where it gives no time
   */
  record Rule(boolean allows, int seconds) {
    static final Rule NONE = new Rule(true, Values.NONE);

    private static final Comparator<Rule> STRICTNESS =
        Comparator.comparing((Rule rule) -> !rule.allows).thenComparingInt(Rule::seconds);

    boolean isTimed() {
      return seconds != Values.NONE;
    }

    /** As a cell. */
    String transferTime() {
      return isTimed() ? String.valueOf(seconds) : "";
    }

    private Rule orStricter(Rule other) {
      return STRICTNESS.compare(this, other) < 0 ? other : this;
    }
  }

  private final Stops stops;

  /** By the stops or stations that they name. */
  private final Map<Stop, Map<Stop, Rule>> rules = new HashMap<>();

  Transfers(Feed feed, Stops stops) throws IOException {
    this.stops = stops;
    try (Table row = feed.optional("transfers.txt", "transfer_type")) {
      while (row.next()) {
        int type = row.code("transfer_type", 5);
        boolean forSomeTrips =
            Stream.of("from_trip_id", "to_trip_id", "from_route_id", "to_route_id")
                .anyMatch(row::has);
        if (stops.keepsPlatforms() && (forSomeTrips || type > FORBIDDEN)) {
          row.note(Kind.TRIP_TRANSFER);
        } else if (!stops.keepsPlatforms() && (forSomeTrips || type >= FORBIDDEN)) {
          row.note(Kind.OTHER_TRANSFER);
        } else {
          read(row, type);
        }
      }
    }
  }

  private void read(Table row, int type) {
    Stop from = stops.standingFor(row.id("from_stop_id"));
    Stop to = stops.standingFor(row.id("to_stop_id"));
    Rule rule = rule(row, type);
    if (from == null || to == null || (rule.equals(Rule.NONE) && !isPlaced(from, to))) {
      row.note(Kind.UNPLACED_TRANSFER);
    } else {
      rules.computeIfAbsent(from, stop -> new HashMap<>()).merge(to, rule, Rule::orStricter);
    }
  }

  private Rule rule(Table row, int type) {
    if (type == FORBIDDEN) {
      return new Rule(false, Values.NONE);
    }
    int seconds =
        row.has("min_transfer_time")
            ? row.number("min_transfer_time", 0, Integer.MAX_VALUE)
            : Values.NONE;
    return new Rule(true, type == TIMED && stops.keepsPlatforms() ? 0 : seconds);
  }

  /** Whether a rule without a time says enough. */
  private boolean isPlaced(Stop from, Stop to) {
    return stops.station(from).equals(stops.station(to)) || (from.isLocated() && to.isLocated());
  }

  /** The rule that names more platforms, in place of their stations, wins; then the stricter. */
  Rule between(Stop from, Stop to) {
    Rule best = Rule.NONE;
    int mostNamed = -1;
    for (Stop start : List.of(from, stops.station(from))) {
      for (Stop end : List.of(to, stops.station(to))) {
        Rule rule = rules.getOrDefault(start, Map.of()).get(end);
        int named = (isPlatform(start) ? 1 : 0) + (isPlatform(end) ? 1 : 0);
        if (rule != null && named >= mostNamed) {
          best = named > mostNamed ? rule : best.orStricter(rule);
          mostNamed = named;
        }
      }
    }
    return best;
  }

  /** The stops and stations to which a rule leads from this stop, or from its station. */
  Set<Stop> targets(Stop from) {
    return Stream.of(from, stops.station(from))
        .flatMap(named -> rules.getOrDefault(named, Map.of()).keySet().stream())
        .collect(Collectors.toSet());
  }

  private boolean isPlatform(Stop stop) {
    return !stops.station(stop).equals(stop);
  }
}
