package convene.gtfs;

import convene.gtfs.Notes.Kind;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules of transfers.txt that hold for every trip. Of several for one pair, the longest. */
final class Transfers {
  private final Map<Stop, Integer> within = new HashMap<>();
  private final Map<Stop, Map<Stop, Integer>> between = new HashMap<>();

  Transfers(Feed feed, Stops stops) throws IOException {
    try (Table row = feed.optional("transfers.txt", "transfer_type")) {
      while (row.next()) {
        if (row.code("transfer_type", 5) > 2
            || Stream.of("from_trip_id", "to_trip_id", "from_route_id", "to_route_id")
                .anyMatch(row::has)) {
          row.note(Kind.OTHER_TRANSFER);
        } else {
          read(row, stops);
        }
      }
    }
  }

  private void read(Table row, Stops stops) {
    Stop from = stops.station(row.id("from_stop_id"));
    Stop to = stops.station(row.id("to_stop_id"));
    boolean timed = row.has("min_transfer_time");
    int seconds = timed ? row.number("min_transfer_time", 0, Integer.MAX_VALUE) : Values.NONE;
    if (from == null || to == null) {
      row.note(Kind.UNPLACED_TRANSFER);
    } else if (from.equals(to)) {
      if (timed) {
        within.merge(from, seconds, Math::max);
      }
    } else if (timed || (from.isLocated() && to.isLocated())) {
      between.computeIfAbsent(from, stop -> new LinkedHashMap<>()).merge(to, seconds, Math::max);
    } else {
      row.note(Kind.UNPLACED_TRANSFER);
    }
  }

  /** The seconds that a change within this station takes, where the feed says. */
  @Nullable Integer within(Stop station) {
    return within.get(station);
  }

  /** The stations that a rule leads to, with its seconds or {@link Values#NONE}. */
  Map<Stop, Integer> from(Stop station) {
    return between.getOrDefault(station, Map.of());
  }
}
