package convene.gtfs;

import convene.gtfs.Notes.Kind;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The dates on which some trips run, from calendar.txt and calendar_dates.txt. */
final class Service {
  private static final String WEEKS = "calendar.txt";
  private static final String EXCEPTIONS = "calendar_dates.txt";

  private record Weekly(Set<DayOfWeek> weekdays, LocalDate first, LocalDate last) {
    boolean covers(LocalDate date) {
      return !date.isBefore(first) && !date.isAfter(last);
    }
  }

  private final Map<LocalDate, Boolean> exceptions = new HashMap<>();
  private @Nullable Weekly weekly;

  /** All services, by id. Only on the dates asked for must their exceptions agree. */
  static Map<String, Service> read(Feed feed, List<LocalDate> asked) throws IOException {
    if (!feed.has(WEEKS) && !feed.has(EXCEPTIONS)) {
      throw new Refusal("the feed has neither " + WEEKS + " nor " + EXCEPTIONS + "; add one");
    }
    var services = new HashMap<String, Service>();
    String[] columns =
        Stream.concat(
                Stream.of("service_id", "start_date", "end_date"),
                Stream.of(DayOfWeek.values()).map(Service::column))
            .toArray(String[]::new);
    try (Table row = feed.optional(WEEKS, columns)) {
      while (row.next()) {
        services.computeIfAbsent(row.id("service_id"), id -> new Service()).readWeek(row);
      }
    }
    try (Table row = feed.optional(EXCEPTIONS, "service_id", "date", "exception_type")) {
      while (row.next()) {
        services
            .computeIfAbsent(row.id("service_id"), id -> new Service())
            .readException(row, asked);
      }
    }
    return services;
  }

  private static String column(DayOfWeek weekday) {
    return weekday.name().toLowerCase(Locale.ROOT);
  }

  private void readWeek(Table row) {
    Set<DayOfWeek> weekdays = EnumSet.allOf(DayOfWeek.class);
    weekdays.removeIf(weekday -> row.number(column(weekday), 0, 1) == 0);
    var read = new Weekly(weekdays, row.date("start_date"), row.date("end_date"));
    if (read.last().isBefore(read.first())) {
      throw row.expected("end_date", "a date that is not before start_date");
    }
    if (weekly != null) {
      row.repeats("service_id", weekly.equals(read));
    }
    weekly = read;
  }

  private void readException(Table row, List<LocalDate> asked) {
    boolean added = row.number("exception_type", 1, 2) == 1;
    LocalDate date = row.date("date");
    Boolean earlier = exceptions.putIfAbsent(date, added);
    if (earlier == null) {
      return;
    }
    if (earlier == added || asked.contains(date)) {
      row.repeats("date", earlier == added);
    } else {
      row.note(Kind.DISPUTED_DATE);
      exceptions.put(date, false);
    }
  }

  boolean runsOn(LocalDate date) {
    return exceptions.getOrDefault(
        date,
        weekly != null && weekly.covers(date) && weekly.weekdays().contains(date.getDayOfWeek()));
  }

  /** Dates on which it runs, among them its first and its last. */
  Stream<LocalDate> landmarks() {
    Stream<LocalDate> dates = exceptions.keySet().stream().filter(this::runsOn);
    if (weekly == null || weekly.weekdays().isEmpty()) {
      return dates;
    }
    Stream<LocalDate> ends =
        Stream.concat(seek(weekly, weekly.first(), 1), seek(weekly, weekly.last(), -1));
    return Stream.concat(dates, ends);
  }

  private Stream<LocalDate> seek(Weekly period, LocalDate from, int step) {
    return Stream.iterate(from, period::covers, date -> date.plusDays(step))
        .filter(this::runsOn)
        .limit(1);
  }
}
