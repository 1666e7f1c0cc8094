package convene.gtfs;

import convene.gtfs.Notes.Kind;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A date whose trips may give legs.
 *
 * @param offset the days since the first date that was asked for; negative before it
 * @param shift the seconds that put its times on the clock of that first date
 */
record ServiceDay(LocalDate date, int offset, int shift) {
  private static final String FILE = "agency.txt";
  private static final String ZONE = "agency_timezone";

  /** The dates asked for, after the earlier ones whose trips could run into them. */
  static List<ServiceDay> read(Feed feed, Options options, Notes notes) throws IOException {
    ZoneId shared = null;
    try (Table row = feed.optional(FILE, ZONE)) {
      while (row.next()) {
        ZoneId own = zone(row);
        if (shared != null && !shared.getRules().equals(own.getRules())) {
          throw row.expected(ZONE, shared + ", as GTFS requires the same zone of all agencies");
        }
        shared = own;
      }
    }
    if (shared == null) {
      notes.add(Kind.NO_ZONE, "no agency in " + FILE);
      return in(ZoneOffset.UTC, options);
    }
    return in(shared, options);
  }

  private static ZoneId zone(Table row) {
    try {
      return ZoneId.of(row.text(ZONE));
    } catch (DateTimeException e) {
      throw row.expected(ZONE, "a time zone such as Europe/Berlin");
    }
  }

  /** A GTFS clock starts twelve hours before noon, so two clocks differ as their noons do. */
  private static List<ServiceDay> in(ZoneId zone, Options options) {
    var noon = options.date().atTime(LocalTime.NOON).atZone(zone);
    return IntStream.range(-Values.MOST_DAYS, options.days())
        .mapToObj(
            offset ->
                new ServiceDay(
                    options.date().plusDays(offset),
                    offset,
                    (int) Duration.between(noon, noon.plusDays(offset)).toSeconds()))
        .toList();
  }
}
