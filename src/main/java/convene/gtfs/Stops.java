package convene.gtfs;

import convene.gtfs.Notes.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The stops of a feed, each merged into its station. */
final class Stops {
  static final String FILE = "stops.txt";

  /** GTFS nests a boarding area in a platform in a station. Far more steps are a circle. */
  private static final int MOST_PARENTS = 8;

  private final List<Stop> all = new ArrayList<>();
  private final Map<String, Stop> stations = new HashMap<>();

  Stops(Feed feed, Notes notes) throws IOException {
    var byId = new HashMap<String, Stop>();
    try (Table row = feed.required(FILE, "stop_id", "stop_lat", "stop_lon")) {
      while (row.next()) {
        var stop =
            new Stop(
                all.size(),
                row.id("stop_id"),
                row.text("stop_name"),
                row.degrees("stop_lat", 90),
                row.degrees("stop_lon", 180),
                row.text("parent_station"),
                row.line());
        if (row.has("stop_lat") != row.has("stop_lon")) {
          throw row.expected(row.has("stop_lat") ? "stop_lon" : "stop_lat", "both coordinates");
        }
        Stop earlier = byId.putIfAbsent(stop.id(), stop);
        if (earlier == null) {
          all.add(stop);
        } else {
          row.repeats("stop_id", earlier.agreesWith(stop));
        }
      }
    }
    for (Stop stop : all) {
      if (!stop.parent().isEmpty() && !byId.containsKey(stop.parent())) {
        notes.add(Kind.MISSING_PARENT, FILE, stop.line());
      }
      stations.put(stop.id(), topmost(stop, byId));
    }
  }

  private static Stop topmost(Stop stop, Map<String, Stop> byId) {
    Stop station = stop;
    for (int step = 0; step < MOST_PARENTS; step++) {
      Stop parent = byId.getOrDefault(station.parent(), station);
      if (parent.number() == station.number()) {
        return station;
      }
      station = parent;
    }
    throw Refusal.at(
        FILE,
        stop.line(),
        "parent_station",
        "its parents lead to no station; leave a station's own parent blank");
  }

  /** What stands for the stop with this id; null if there is no such stop. */
  @Nullable Stop station(String id) {
    return stations.get(id);
  }

  Stop get(int number) {
    return all.get(number);
  }
}
