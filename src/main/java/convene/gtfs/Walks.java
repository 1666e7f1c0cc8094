package convene.gtfs;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The walks between served stops: those of the transfer rules, and those between near stops. */
final class Walks {
  private static final double METRES_PER_SECOND = 1.2;
  private static final int MOST = 5_000_000;

  /** A cube of a grid in space, which has no seam at the poles or the date line. */
  private record Cube(int x, int y, int z) {}

  private final List<Stop> stops;
  private final Transfers transfers;
  private final int reach;
  private final Map<Cube, List<Stop>> grid = new HashMap<>();

  Walks(List<Stop> stops, Transfers transfers, int reach) {
    this.stops = stops;
    this.transfers = transfers;
    this.reach = reach;
    for (Stop stop : stops) {
      if (hasSurroundings(stop)) {
        grid.computeIfAbsent(cube(stop), cube -> new ArrayList<>()).add(stop);
      }
    }
  }

  /** Returns how many it wrote. */
  long write(CsvWriter csv, Progress progress) {
    csv.writeRecord("from", "to", "seconds", "km");
    Set<Stop> served = Set.copyOf(stops);
    long count = 0;
    int done = 0;
    for (Stop from : stops) {
      var walks = new TreeMap<Stop, Integer>(Comparator.comparingInt(Stop::number));
      near(from).forEach(to -> walks.put(to, Values.NONE));
      walks.putAll(transfers.from(from));
      walks.keySet().retainAll(served);
      count += walks.size();
      if (count > MOST) {
        throw new Refusal(
            "the feed gives more than %s walks; lower --walk, or mend stops that share one place in %s"
                .formatted(Refusal.show(MOST), Stops.FILE));
      }
      walks.forEach(
          (to, given) -> {
            int seconds =
                given == Values.NONE
                    ? (int) Math.ceil(from.metresTo(to) / METRES_PER_SECOND)
                    : given;
            csv.writeRecord(from.id(), to.id(), String.valueOf(seconds), Output.km(from, to));
          });
      progress.show("Writing walks.csv", ++done, stops.size());
    }
    return count;
  }

  private boolean hasSurroundings(Stop stop) {
    return reach > 0 && stop.isLocated();
  }

  /** A chord is no longer than its arc, so all stops within reach lie in the 27 nearest cubes. */
  private List<Stop> near(Stop from) {
    var near = new ArrayList<Stop>();
    if (hasSurroundings(from)) {
      Cube own = cube(from);
      for (int i = 0; i < 27; i++) {
        var cube = new Cube(own.x() + i % 3 - 1, own.y() + i / 3 % 3 - 1, own.z() + i / 9 - 1);
        for (Stop to : grid.getOrDefault(cube, List.of())) {
          if (to.number() != from.number() && from.metresTo(to) <= reach) {
            near.add(to);
          }
        }
      }
    }
    return near;
  }

  private Cube cube(Stop stop) {
    double latitude = Math.toRadians(stop.latitude());
    double longitude = Math.toRadians(stop.longitude());
    double radius = Stop.EARTH_RADIUS / reach;
    return new Cube(
        (int) Math.floor(radius * Math.cos(latitude) * Math.cos(longitude)),
        (int) Math.floor(radius * Math.cos(latitude) * Math.sin(longitude)),
        (int) Math.floor(radius * Math.sin(latitude)));
  }
}
