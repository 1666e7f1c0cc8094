package convene.gtfs;

import convene.gtfs.Notes.Kind;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.util.BitSet;
import java.util.List;

/** The legs of all runs. They are counted before any is written, and are never held in memory. */
final class Legs {
  private final List<Trip> trips;
  private final Stops stops;
  private final BitSet served = new BitSet();
  private long count;
  private long written;

  Legs(List<Trip> trips, Stops stops, int most, Notes notes) {
    this.trips = trips;
    this.stops = stops;
    for (Trip trip : trips) {
      for (int call = 1; call < trip.stopTimes.size(); call++) {
        if (isLeg(trip.stopTimes, call - 1)) {
          count(trip, call - 1);
        } else {
          notes.add(Kind.WITHIN_STATION, StopTimes.FILE, trip.stopTimes.line(call));
        }
        if (count > most) {
          throw new Refusal(
              "the feed gives more than %s legs, at trip %s; check headway_secs in frequencies.txt, ask for fewer --days, or raise --max-legs"
                  .formatted(Refusal.show(most), Refusal.show(trip.id)));
        }
      }
    }
    if (count == 0) {
      throw new Refusal(
          "the trips of that date give no leg; check that "
              + StopTimes.FILE
              + " has their trip_id, with two or more fixed stops each");
    }
  }

  private static boolean isLeg(StopTimes times, int call) {
    return times.stop(call) != times.stop(call + 1);
  }

  private static List<Period> periods(Trip trip) {
    return trip.periods.isEmpty()
        ? List.of(Period.once(trip.stopTimes.departure(0)))
        : trip.periods;
  }

  /** The first run of a period that leaves this call at 0 or later. */
  private static int firstRun(Period period, ServiceDay day, StopTimes times, int call) {
    return period.runsBefore(times.departure(0) - times.departure(call) - day.shift());
  }

  private void count(Trip trip, int call) {
    long before = count;
    for (Period period : periods(trip)) {
      for (ServiceDay day : trip.days) {
        count += period.runs() - firstRun(period, day, trip.stopTimes, call);
      }
    }
    if (count > before) {
      served.set(trip.stopTimes.stop(call));
      served.set(trip.stopTimes.stop(call + 1));
    }
  }

  long count() {
    return count;
  }

  /** The stops that have a leg, in the feed's order. */
  List<Stop> served() {
    return served.stream().mapToObj(stops::get).toList();
  }

  void write(CsvWriter csv, Progress progress) {
    csv.writeRecord("from", "to", "departure", "arrival", "trip", "route", "km", "board", "alight");
    for (Trip trip : trips) {
      StopTimes times = trip.stopTimes;
      String[] km = new String[times.size() - 1];
      for (int call = 0; call < km.length; call++) {
        km[call] = Output.km(stops.get(times.stop(call)), stops.get(times.stop(call + 1)));
      }
      for (ServiceDay day : trip.days) {
        for (Period period : periods(trip)) {
          for (int run = firstRun(period, day, times, km.length - 1); run < period.runs(); run++) {
            writeRun(csv, trip, day, period.startOf(run), km);
            progress.show("Writing legs.csv", written, count);
          }
        }
      }
    }
  }

  private void writeRun(CsvWriter csv, Trip trip, ServiceDay day, int start, String[] km) {
    StopTimes times = trip.stopTimes;
    int shift = day.shift() + start - times.departure(0);
    // The loader takes serviceDate from after the last @.
    String run =
        trip.id + "@" + day.date() + (trip.periods.isEmpty() ? "" : "T" + Values.clock(start));
    for (int call = 0; call < km.length; call++) {
      if (isLeg(times, call) && times.departure(call) + shift >= 0) {
        csv.writeRecord(
            stops.get(times.stop(call)).id(),
            stops.get(times.stop(call + 1)).id(),
            String.valueOf(times.departure(call) + shift),
            String.valueOf(times.arrival(call + 1) + shift),
            run,
            trip.route,
            km[call],
            String.valueOf(times.boards(call)),
            String.valueOf(times.alights(call + 1)));
        written++;
      }
    }
  }
}
