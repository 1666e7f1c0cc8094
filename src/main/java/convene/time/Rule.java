package convene.time;

import convene.search.Budget;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dmfs.rfc5545.DateTime;
import org.dmfs.rfc5545.recur.InvalidRecurrenceRuleException;
import org.dmfs.rfc5545.recur.RecurrenceRule;
import org.dmfs.rfc5545.recur.RecurrenceRule.Part;
import org.jspecify.annotations.Nullable;

/**
 * An RFC 5545 recurrence rule with its start, checked. It works on the wall clock, where times are
 * seconds since 1970 and every day has 24 hours.
 */
public final class Rule {
  /** Holds every value of every part, and bounds the work of one call into lib-recur. */
  public static final int MOST_CHARACTERS = 10_000;

  static final int DAY = 86_400;

  /** The RFC writes years with four digits. */
  private static final long LAST = seconds(LocalDateTime.of(9999, 12, 31, 23, 59, 59));

  private static final Pattern PREFIX = Pattern.compile("^RRULE:", Pattern.CASE_INSENSITIVE);

  /** lib-recur also takes other calendars, and the names of its own inner parts. */
  private static final Pattern FOREIGN_PART = Pattern.compile("(?i)RSCALE|SKIP|_");

  final RuleDays days;
  final long start;
  final long interval;

  /** The seconds in one period, or in one day of it where it is longer. */
  final int step;

  /** How many occurrences there are, unless {@link #last} says so. */
  final long count;

  /** Ascending; all of them where the rule repeats that often and names none. */
  final int[] hours;

  final int[] minutes;
  final int[] seconds;

  /** {@code BYSETPOS}; empty for all. */
  final int[] positions;

  private final long last;

  /** An {@code UNTIL} in UTC, which the wall clock cannot judge. */
  private final @Nullable ZonedDateTime until;

  private Rule(RecurrenceRule rule, LocalDateTime first, boolean isDate)
      throws InvalidRecurrenceRuleException {
    days = new RuleDays(rule, first.toLocalDate());
    start = seconds(first);
    interval = rule.getInterval();
    long period = fixedPeriod(rule);
    step = period > 0 && period < DAY ? (int) period : DAY;
    if (isDate && step < DAY) {
      throw new InvalidRecurrenceRuleException("an entry that starts on a DATE repeats by days");
    }
    // The RFC says to ignore the clock parts of a rule that starts on a date.
    hours = isDate ? new int[1] : clockPart(rule, Part.BYHOUR, 3600, 24, first.getHour());
    minutes = isDate ? new int[1] : clockPart(rule, Part.BYMINUTE, 60, 60, first.getMinute());
    seconds = isDate ? new int[1] : clockPart(rule, Part.BYSECOND, 1, 60, first.getSecond());
    positions = values(rule, Part.BYSETPOS).toArray();
    DateTime end = rule.getUntil();
    until = end == null || end.isFloating() ? null : written(end).atZone(ZoneOffset.UTC);
    Integer times = rule.getCount();
    boolean even =
        period > 0
            && Arrays.stream(Part.values())
                .noneMatch(part -> part.name().startsWith("BY") && rule.hasPart(part));
    count = times == null || even ? Long.MAX_VALUE : times;
    if (times != null && even) {
      last =
          (long)
              Math.min(
                  (double) LAST, (double) start + (times - 1.0) * (double) (interval * period));
    } else {
      last = end == null ? LAST : seconds(written(end)) + (until == null ? 0 : DAY);
    }
  }

  /**
   * Reads a rule, with or without {@code RRULE:}.
   *
   * @param isDate whether the start was written as a date
   */
  public static Rule of(Written written, LocalDateTime start, boolean isDate) {
    String expected = "an RFC 5545 rule, such as 'FREQ=WEEKLY;BYDAY=MO'";
    if (!(written.value() instanceof String text) || text.length() > MOST_CHARACTERS) {
      throw written.refuse(expected + ", of at most " + MOST_CHARACTERS + " characters");
    }
    try {
      if (FOREIGN_PART.matcher(text).find()) {
        throw new InvalidRecurrenceRuleException("it has a part that RFC 5545 lacks");
      }
      var rule =
          new RecurrenceRule(
              PREFIX.matcher(text.strip()).replaceFirst(""), RecurrenceRule.RfcMode.RFC5545_STRICT);
      requireDatesThatExist(rule, start);
      return new Rule(rule, start, isDate);
    } catch (InvalidRecurrenceRuleException | IllegalArgumentException | DateTimeException e) {
      String cause = String.valueOf(e.getMessage());
      throw written.refuse(
          expected + " (" + cause.substring(0, Math.min(160, cause.length())) + ")");
    }
  }

  /**
   * Visits, in order, the starts of the occurrences between two times, both included. The rule's
   * own start is always its first.
   */
  void forEach(
      LocalDateTime from, LocalDateTime to, Budget budget, Consumer<LocalDateTime> visitor) {
    long low = seconds(from);
    long high = seconds(to);
    LongConsumer starts =
        time -> visitor.accept(LocalDateTime.ofEpochSecond(time, 0, ZoneOffset.UTC));
    if (low <= start && start <= high) {
      starts.accept(start);
    }
    long end = Math.min(high, Math.min(last, LAST));
    if (Math.max(low, start + 1) <= end) {
      new Repeats(this, low, end, budget, starts).visit();
    }
  }

  /** Whether an occurrence comes too late for an {@code UNTIL} in UTC. */
  boolean endsBefore(ZonedDateTime occurrence) {
    return until != null && occurrence.toEpochSecond() > until.toEpochSecond();
  }

  private static void requireDatesThatExist(RecurrenceRule rule, LocalDateTime start)
      throws InvalidRecurrenceRuleException {
    if (values(rule, Part.BYMONTH).anyMatch(month -> month < 0 || month > 11)) {
      throw new InvalidRecurrenceRuleException("months run from 1 to 12");
    }
    if (start.toLocalDate().isBefore(RuleDays.FIRST)) {
      throw new InvalidRecurrenceRuleException("its entry starts before the year 1");
    }
  }

  /** In seconds; 0 for months and years. */
  private static long fixedPeriod(RecurrenceRule rule) {
    return switch (rule.getFreq()) {
      case SECONDLY -> 1;
      case MINUTELY -> 60;
      case HOURLY -> 3600;
      case DAILY -> DAY;
      case WEEKLY -> 7 * DAY;
      case MONTHLY, YEARLY -> 0;
    };
  }

  /** A leap second is on no clock here. */
  private int[] clockPart(RecurrenceRule rule, Part part, int length, int end, int atStart) {
    if (rule.hasPart(part)) {
      return values(rule, part).filter(value -> value < end).toArray();
    }
    return length >= step ? IntStream.range(0, end).toArray() : new int[] {atStart};
  }

  private static IntStream values(RecurrenceRule rule, Part part) {
    List<Integer> values = rule.hasPart(part) ? rule.getByPart(part) : List.of();
    return values.stream().mapToInt(value -> value).distinct().sorted();
  }

  /** A date includes the whole of its day. */
  private static LocalDateTime written(DateTime until) {
    var day = LocalDate.of(until.getYear(), until.getMonth() + 1, until.getDayOfMonth());
    return until.isAllDay()
        ? day.atTime(23, 59, 59)
        : day.atTime(until.getHours(), until.getMinutes(), Math.min(59, until.getSeconds()));
  }

  private static long seconds(LocalDateTime time) {
    return time.toEpochSecond(ZoneOffset.UTC);
  }
}
