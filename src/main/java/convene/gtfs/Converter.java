package convene.gtfs;

import convene.gtfs.Notes.Kind;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** One conversion: read and check the whole feed, then write the three files. */
final class Converter {
  private Converter() {}

  /** Returns what to tell the user. */
  static String convert(Options options, Progress progress) throws IOException {
    var notes = new Notes();
    Transfers transfers;
    Legs legs;
    try (var feed = new Feed(options, notes, progress)) {
      List<ServiceDay> days = ServiceDay.read(feed, options, notes);
      var stops = new Stops(feed, notes);
      transfers = new Transfers(feed, stops);
      legs = new Legs(TripReader.read(feed, days, stops, notes), stops, options.maxLegs(), notes);
    }
    List<Stop> served = legs.served();
    long walks;
    try (var output = new Output(options.out())) {
      try (CsvWriter csv = output.create("stops.csv")) {
        writeStops(csv, served, transfers, notes);
      }
      try (CsvWriter csv = output.create("walks.csv")) {
        walks = new Walks(served, transfers, options.walkMetres()).write(csv, progress);
      }
      try (CsvWriter csv = output.create("legs.csv")) {
        legs.write(csv, progress);
      }
      output.commit();
    }
    return "Wrote %s stops, %s legs and %s walks to %s%n%s"
        .formatted(
            Refusal.show(served.size()),
            Refusal.show(legs.count()),
            Refusal.show(walks),
            options.out(),
            notes.report());
  }

  private static void writeStops(
      CsvWriter csv, List<Stop> stops, Transfers transfers, Notes notes) {
    csv.writeRecord("id", "name", "latitude", "longitude", "transferTime");
    for (Stop stop : stops) {
      if (!stop.isLocated()) {
        notes.add(Kind.NO_LOCATION, Stops.FILE, stop.line());
      }
      if (stop.name().isEmpty()) {
        notes.add(Kind.NO_NAME, Stops.FILE, stop.line());
      }
      String name = loadable(stop.name());
      if (!name.equals(stop.name())) {
        notes.add(Kind.BACKSLASH, Stops.FILE, stop.line());
      }
      csv.writeRecord(
          stop.id(),
          name,
          Output.degrees(stop.latitude()),
          Output.degrees(stop.longitude()),
          Objects.toString(transfers.within(stop), ""));
    }
  }

  /** In a quoted cell, LOAD CSV by default takes a backslash before a quote as an escape. */
  private static String loadable(String name) {
    boolean quoted = name.chars().anyMatch(c -> ",\"\r\n".indexOf(c) >= 0) || name.startsWith("#");
    return quoted ? name.replaceAll("\\\\(?=\"|\\z)", "\\\\ ") : name;
  }
}
