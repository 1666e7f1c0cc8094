package convene.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A seeded rule, and its occurrences as section 3.3.10 of RFC 5545 words them: period by period
 * from the start, list what each part names, and keep what all of them name.
 */
final class PlainRule {
  private static final List<String> FREQUENCIES =
      List.of("SECONDLY", "MINUTELY", "HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY");
  private static final List<ChronoUnit> UNITS =
      List.of(
          ChronoUnit.SECONDS,
          ChronoUnit.MINUTES,
          ChronoUnit.HOURS,
          ChronoUnit.DAYS,
          ChronoUnit.WEEKS,
          ChronoUnit.MONTHS,
          ChronoUnit.YEARS);

  private record Weekday(int place, DayOfWeek day) {
    @Override
    public String toString() {
      return (place == 0 ? "" : place) + day.name().substring(0, 2);
    }
  }

  final LocalDateTime start;
  private final Random random;
  private final ChronoUnit unit;
  private final int interval;
  private final DayOfWeek weekStart;
  private final Map<String, List<Integer>> by = new TreeMap<>();
  private final List<Weekday> weekdays = new ArrayList<>();
  private int count = Integer.MAX_VALUE;
  private LocalDateTime until = LocalDateTime.MAX;

  /** Half of the rules start near a new year, where weeks and days are hardest to number. */
  PlainRule(Random random) {
    this.random = random;
    unit = UNITS.get(Math.min(6, random.nextInt(10)));
    start =
        LocalDateTime.of(2019 + random.nextInt(12), 12, 27, 0, 0)
            .plusDays(random.nextInt(random.nextBoolean() ? 9 : 365))
            .plusSeconds(random.nextInt(86_400));
    interval = random.nextBoolean() ? 1 : 1 + random.nextInt(5);
    weekStart = random.nextBoolean() ? DayOfWeek.MONDAY : DayOfWeek.of(1 + random.nextInt(7));
    boolean yearly = unit == ChronoUnit.YEARS;
    maybe("BYMONTH", true, 1, 12, false);
    maybe("BYWEEKNO", yearly, 1, 53, true);
    maybe("BYYEARDAY", yearly || unit.isTimeBased(), 1, 366, true);
    maybe("BYMONTHDAY", unit != ChronoUnit.WEEKS, 1, 31, true);
    maybe("BYHOUR", true, 0, 23, false);
    maybe("BYMINUTE", true, 0, 59, false);
    maybe("BYSECOND", true, 0, 59, false);
    boolean numbered = (yearly || unit == ChronoUnit.MONTHS) && !by.containsKey("BYWEEKNO");
    for (int left = random.nextInt(8) - 3; left > 0; left--) {
      int place =
          numbered && random.nextBoolean() ? number(1, random.nextBoolean() ? 5 : 53, true) : 0;
      weekdays.add(new Weekday(place, DayOfWeek.of(1 + random.nextInt(7))));
    }
    maybe("BYSETPOS", !by.isEmpty() || !weekdays.isEmpty(), 1, 6, true);
    switch (random.nextInt(4)) {
      case 0 -> count = 1 + random.nextInt(100);
      case 1 -> until = start.plusMinutes(random.nextLong(2 * minutesWorthLookingAt()));
      default -> {}
    }
  }

  long minutesWorthLookingAt() {
    return unit.getDuration().toSeconds()
        * (unit.isTimeBased() ? 900 : unit == ChronoUnit.YEARS ? 6 : 60)
        / 60;
  }

  String text() {
    var text = new StringBuilder("FREQ=" + FREQUENCIES.get(UNITS.indexOf(unit)));
    text.append(";INTERVAL=" + interval + ";WKST=" + new Weekday(0, weekStart));
    by.forEach((name, numbers) -> text.append(";" + name + "=" + numbers));
    text.append(weekdays.isEmpty() ? "" : ";BYDAY=" + weekdays);
    text.append(count == Integer.MAX_VALUE ? "" : ";COUNT=" + count);
    text.append(
        until.equals(LocalDateTime.MAX)
            ? ""
            : ";UNTIL=" + until.format(DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss")));
    return text.toString().replaceAll("[\\[\\]]", "");
  }

  List<LocalDateTime> occurrences(LocalDateTime to) {
    var all = new ArrayList<>(List.of(start));
    for (long period = 0; !periodStart(period).isAfter(to); period += interval) {
      List<LocalDateTime> set = set(periodStart(period), periodStart(period + 1));
      new TreeSet<>(named(set, "BYSETPOS"))
          .stream().filter(time -> time.isAfter(start) && !time.isAfter(until)).forEach(all::add);
    }
    return all.stream().limit(count).filter(time -> !time.isAfter(to)).toList();
  }

  private LocalDateTime periodStart(long period) {
    LocalDate day = start.toLocalDate();
    if (by.containsKey("BYWEEKNO")) {
      int year = day.getYear() + 1;
      while (firstWeek(year).isAfter(day)) {
        year--;
      }
      return firstWeek(year + (int) period).atStartOfDay();
    }
    LocalDateTime first =
        switch (unit) {
          case YEARS -> day.withDayOfYear(1).atStartOfDay();
          case MONTHS -> day.withDayOfMonth(1).atStartOfDay();
          case WEEKS -> day.with(TemporalAdjusters.previousOrSame(weekStart)).atStartOfDay();
          default -> start.truncatedTo(unit);
        };
    return first.plus(period, unit);
  }

  /** The first week with four days in the year is the one that holds 4 January. */
  private LocalDate firstWeek(int year) {
    return LocalDate.of(year, 1, 4).with(TemporalAdjusters.previousOrSame(weekStart));
  }

  private List<LocalDateTime> set(LocalDateTime from, LocalDateTime to) {
    LocalDate first = from.toLocalDate();
    List<LocalDate> days =
        unit.isTimeBased() ? List.of(first) : first.datesUntil(to.toLocalDate()).toList();
    if (by.containsKey("BYWEEKNO")) {
      List<LocalDate> weeks = first.datesUntil(to.toLocalDate(), Period.ofWeeks(1)).toList();
      days =
          named(weeks, "BYWEEKNO").stream()
              .sorted()
              .distinct()
              .flatMap(week -> week.datesUntil(week.plusDays(7)))
              .toList();
    }
    var set = new ArrayList<LocalDateTime>();
    for (LocalDate day : days.stream().filter(this::isNamed).toList()) {
      for (int hour : clock("BYHOUR", ChronoUnit.HOURS, ChronoField.HOUR_OF_DAY, from)) {
        for (int minute : clock("BYMINUTE", ChronoUnit.MINUTES, ChronoField.MINUTE_OF_HOUR, from)) {
          for (int second :
              clock("BYSECOND", ChronoUnit.SECONDS, ChronoField.SECOND_OF_MINUTE, from)) {
            set.add(day.atTime(hour, minute, second));
          }
        }
      }
    }
    return set;
  }

  /** A part limits where the period is no longer than its unit, and else expands. */
  private List<Integer> clock(
      String part, ChronoUnit own, ChronoField field, LocalDateTime period) {
    if (unit.compareTo(own) > 0) {
      return List.copyOf(new TreeSet<>(by.getOrDefault(part, List.of(start.get(field)))));
    }
    return !by.containsKey(part) || by.get(part).contains(period.get(field))
        ? List.of(period.get(field))
        : List.of();
  }

  private boolean isNamed(LocalDate day) {
    List<LocalDate> month = days(day.withDayOfMonth(1), day.lengthOfMonth());
    List<LocalDate> year = days(day.withDayOfYear(1), day.lengthOfYear());
    if ((by.containsKey("BYMONTH") && !by.get("BYMONTH").contains(day.getMonthValue()))
        || (by.containsKey("BYMONTHDAY") && !named(month, "BYMONTHDAY").contains(day))
        || (by.containsKey("BYYEARDAY") && !named(year, "BYYEARDAY").contains(day))) {
      return false;
    }
    if (!weekdays.isEmpty()) {
      List<LocalDate> scope = unit == ChronoUnit.MONTHS || by.containsKey("BYMONTH") ? month : year;
      return weekdays.stream()
          .filter(weekday -> weekday.day == day.getDayOfWeek())
          .anyMatch(
              weekday ->
                  weekday.place == 0
                      || at(
                              scope.stream()
                                  .filter(other -> other.getDayOfWeek() == weekday.day)
                                  .toList(),
                              weekday.place)
                          .anyMatch(day::equals));
    }
    return by.containsKey("BYMONTHDAY") || by.containsKey("BYYEARDAY") || takesFromStart(day);
  }

  private boolean takesFromStart(LocalDate day) {
    boolean sameDay = day.getDayOfMonth() == start.getDayOfMonth();
    return switch (by.containsKey("BYWEEKNO") ? ChronoUnit.WEEKS : unit) {
      case WEEKS -> day.getDayOfWeek() == start.getDayOfWeek();
      case MONTHS -> sameDay;
      case YEARS -> sameDay && (by.containsKey("BYMONTH") || day.getMonth() == start.getMonth());
      default -> true;
    };
  }

  private static List<LocalDate> days(LocalDate first, int count) {
    return new AbstractList<>() {
      @Override
      public LocalDate get(int index) {
        return first.plusDays(index);
      }

      @Override
      public int size() {
        return count;
      }
    };
  }

  /** Those at the places that a part lists; all without it. */
  private <T> List<T> named(List<T> all, String part) {
    return by.containsKey(part)
        ? by.get(part).stream().flatMap(place -> at(all, place)).toList()
        : all;
  }

  private static <T> Stream<T> at(List<T> all, int place) {
    return Math.abs(place) > all.size()
        ? Stream.empty()
        : Stream.of(all.get(place > 0 ? place - 1 : all.size() + place));
  }

  private void maybe(String part, boolean allowed, int least, int most, boolean signed) {
    if (allowed && random.nextInt(4) == 0) {
      by.put(
          part,
          Stream.generate(() -> number(least, most, signed))
              .limit(1 + random.nextInt(part.matches("BY(HOUR|MINUTE|SECOND)") ? 3 : 8))
              .toList());
    }
  }

  /** Mostly near an end of its range. */
  private int number(int least, int most, boolean signed) {
    int offset = random.nextInt(random.nextBoolean() ? 2 : most - least + 1);
    int number = random.nextBoolean() ? least + offset : most - offset;
    return signed && random.nextBoolean() ? -number : number;
  }
}
