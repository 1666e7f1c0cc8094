package convene.time;

import convene.search.Budget;
import convene.search.Memory;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The occurrences of a calendar entry, on the wall clock of a zone. As RFC 5545 has it (section
 * 3.3.5, and erratum 4271), a start in a skipped hour keeps the offset before the gap, and one in a
 * repeated hour is the first of the two.
 */
public final class Series {
  /** Separate stretches that one entry may put into a window: 16 MB. */
  private static final int MOST_STRETCHES = 1_000_000;

  private static final int RULE_WORK = 2048;

  /** A cancelled start or day in a hash set. */
  private static final int EXCEPTION_BYTES = 96;

  private final Clock clock;
  private final boolean isDate;
  private final Budget budget;
  private final Memory memory;
  private final Set<Object> cancelled = new HashSet<>();
  private @Nullable Recurrence recurrence;

  /** On the wall clock, as it was written. */
  private LocalDateTime start;

  /** The moment of that start, in the zone of the wall clock. */
  private ZonedDateTime first;

  /** One occurrence so far. The clock has the zone of the entry's local times. */
  public Series(Written written, Clock clock, Budget budget, Memory memory) {
    this.clock = clock;
    this.budget = budget;
    this.memory = memory;
    Object time = Clock.read(written.value());
    first = clock.moment(written);
    isDate = time instanceof LocalDate;
    start =
        time instanceof LocalDate day
            ? day.atStartOfDay()
            : time instanceof LocalDateTime local ? local : first.toLocalDateTime();
  }

  public LocalDateTime start() {
    return start;
  }

  public ZonedDateTime first() {
    return first;
  }

  public boolean repeats() {
    return recurrence != null && recurrence.repeats();
  }

  /** Adds and cancels the occurrences that these lines name. */
  public void follow(Recurrence lines) {
    recurrence = lines;
    lines.starts.forEach(time -> startAt(time, lines));
    lines.cancelled.forEach(time -> cancel(new Part(lines.written(), time)));
  }

  /** Local times are on the entry's wall clock, and a date cancels all that start on it. */
  public void cancel(Written exception) {
    memory.reserve(EXCEPTION_BYTES);
    LocalDate day = dayMeant(exception);
    cancelled.add(day == null ? moment(exception).toInstant() : day);
  }

  /**
   * Adds the occurrences that touch the window.
   *
   * @param closes the end of the first
   * @param length that of each other one
   */
  public void addTo(Stretches stretches, ZonedDateTime closes, Span length) {
    if (!isCancelled(first)) {
      stretches.add(first, closes);
    }
    if (recurrence == null) {
      return;
    }
    int most = stretches.size() + MOST_STRETCHES;
    Written lines = recurrence.written();
    BiConsumer<LocalDateTime, ZonedDateTime> add =
        (local, opens) -> {
          budget.spend(128);
          if (!isCancelled(opens)) {
            stretches.add(
                opens, isDate ? length.after(local, first.getZone()) : length.after(opens, 1));
          }
          if (stretches.size() > most) {
            throw lines.refuse(
                "a rule with at most %d separate occurrences between from and to; or narrow the window"
                    .formatted(MOST_STRETCHES));
          }
        };
    for (String rule : recurrence.rules) {
      expand(parse(rule, recurrence), stretches.reach(), length, add);
    }
    for (Object time : recurrence.added) {
      var extra = new Part(lines, time);
      LocalDate day = dayMeant(extra);
      ZonedDateTime opens =
          day == null
              ? moment(extra).withZoneSameInstant(first.getZone())
              : day.atTime(start.toLocalTime()).atZone(first.getZone());
      add.accept(day == null ? opens.toLocalDateTime() : day.atStartOfDay(), opens);
    }
  }

  /**
   * An entry's start is often stored in UTC or with an offset, while its {@code DTSTART} names the
   * zone on whose clock it repeats.
   */
  private void startAt(Object time, Recurrence lines) {
    var given = new Part(lines.written(), time);
    LocalDate day = dayMeant(given);
    boolean agrees =
        day == null
            ? moment(given).toEpochSecond() == first.toEpochSecond()
            : day.equals(start.toLocalDate());
    if (!agrees) {
      throw lines.refuse(
          "its DTSTART is %s, but the entry starts at %s"
              .formatted(time, isDate ? start.toLocalDate() : first));
    }
    if (day == null
        && time instanceof ZonedDateTime zoned
        && !(zoned.getZone() instanceof ZoneOffset)
        && !zoned.getZone().equals(first.getZone())) {
      first = first.withZoneSameInstant(zoned.getZone());
      start = first.toLocalDateTime();
    }
  }

  private Rule parse(String rule, Recurrence lines) {
    budget.spend(RULE_WORK);
    try {
      return Rule.of(rule, start, isDate);
    } catch (DateTimeException e) {
      throw lines.refuse(String.valueOf(e.getMessage()));
    }
  }

  /** Visits those after the first that may touch the window. */
  private void expand(
      Rule rule, Window window, Span length, BiConsumer<LocalDateTime, ZonedDateTime> visitor) {
    Instant earliest = window.from().toInstant().minus(length.time());
    Instant latest = window.to().toInstant();
    // A day more for a start that a skipped hour has moved.
    long days = length.followsCalendar() ? 31 * length.months() + length.days() + 1 : 0;
    rule.forEach(
        wallClock(earliest, offsetsNear(earliest).getMin()).minusDays(days),
        wallClock(latest, offsetsNear(latest).getMax()),
        budget,
        second -> {
          LocalDateTime local = second.withNano(start.get(ChronoField.NANO_OF_SECOND));
          ZonedDateTime opens = local.atZone(first.getZone());
          if (!local.equals(start) && !rule.endsBefore(opens)) {
            visitor.accept(local, opens);
          }
        });
  }

  private boolean isCancelled(ZonedDateTime opens) {
    return !cancelled.isEmpty()
        && (cancelled.contains(opens.toInstant()) || cancelled.contains(opens.toLocalDate()));
  }

  /** A date's own; and for an entry of whole days, that of a time on its own clock. Else null. */
  private @Nullable LocalDate dayMeant(Written written) {
    Object time = Clock.read(written.value());
    boolean dated = time instanceof ZonedDateTime || time instanceof LocalDateTime;
    return (time instanceof LocalDate && clock.kind() == Clock.Kind.DATED) || (isDate && dated)
        ? LocalDate.from((TemporalAccessor) time)
        : null;
  }

  private ZonedDateTime moment(Written written) {
    return (clock.zone() == null ? clock : clock.in(first.getZone())).moment(written);
  }

  /** Near a clock change, the wall clock of a moment may be read with either offset. */
  private IntSummaryStatistics offsetsNear(Instant moment) {
    return IntStream.of(-2, 0, 2)
        .mapToObj(days -> first.getZone().getRules().getOffset(moment.plus(Duration.ofDays(days))))
        .mapToInt(ZoneOffset::getTotalSeconds)
        .summaryStatistics();
  }

  private static LocalDateTime wallClock(Instant moment, int offset) {
    return LocalDateTime.ofInstant(moment, ZoneOffset.ofTotalSeconds(offset));
  }

  /** One time among the lines of a rule. */
  private record Part(Written lines, Object value) implements Written {
    @Override
    public RuntimeException refuse(String expected) {
      return lines.refuse("a rule whose time " + value + " is " + expected);
    }

    @Override
    public String words() {
      return lines.words();
    }
  }
}
