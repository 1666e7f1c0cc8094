package convene.time;

import convene.search.Budget;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.IntSummaryStatistics;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An entry that repeats on the wall clock of a zone. As RFC 5545 has it (section 3.3.5, and erratum
 * 4271), a start in a skipped hour keeps the offset before the gap, and one in a repeated hour is
 * the first of the two.
 *
 * @param start on the wall clock, as it was written
 * @param first the moment of that start, in the zone of the wall clock
 * @param length that of each occurrence
 */
public record Series(
    Written rule, LocalDateTime start, ZonedDateTime first, boolean isDate, Span length) {
  /** Separate stretches that one entry may put into a window: 16 MB. */
  public static final int MOST_STRETCHES = 1_000_000;

  private static final int RULE_WORK = 2048;

  /** Adds the occurrences that touch the window, but for those whose start is cancelled. */
  public void addTo(Stretches stretches, Predicate<ZonedDateTime> cancelled, Budget budget) {
    budget.spend(RULE_WORK);
    Rule repeats = Rule.of(rule, start, isDate);
    ZoneId zone = first.getZone();
    Window window = stretches.window();
    Instant earliest = window.from().toInstant().minus(length.time());
    Instant latest = window.to().toInstant();
    int before = stretches.size();
    repeats.forEach(
        wallClock(earliest, offsetsNear(earliest).getMin())
            .minusDays(31 * length.months() + length.days()),
        wallClock(latest, offsetsNear(latest).getMax()),
        budget,
        second -> {
          budget.spend(128);
          LocalDateTime local = second.withNano(start.get(ChronoField.NANO_OF_SECOND));
          boolean isFirst = local.equals(start);
          ZonedDateTime opens = isFirst ? first : local.atZone(zone);
          if ((isFirst || !repeats.endsBefore(opens)) && !cancelled.test(opens)) {
            stretches.add(opens, isDate ? length.after(local, zone) : length.after(opens, 1));
          }
          if (stretches.size() - before > MOST_STRETCHES) {
            throw rule.refuse(
                "a rule with at most %d separate occurrences between from and to; or narrow the window"
                    .formatted(MOST_STRETCHES));
          }
        });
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
}
