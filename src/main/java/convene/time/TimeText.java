package convene.time;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Times as text: an ISO date with or without a time, also as iCalendar compacts it, or a clock time
 * whose hours may pass 24.
 */
public final class TimeText {
  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d)(?:\\.(\\d{1,9}))?)?");

  private static final Pattern COMPACT =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:[Tt](\\d\\d)(\\d\\d)(\\d\\d)(.*))?");

  private TimeText() {}

  /** A date, a date and time, a time with an offset, or the duration since midnight; else null. */
  public static @Nullable Object parse(String padded) {
    String text = padded.strip();
    Matcher clock = CLOCK.matcher(text);
    if (clock.matches()) {
      String fraction = clock.group(4);
      return Duration.ofHours(Long.parseLong(clock.group(1)))
          .plusMinutes(Long.parseLong(clock.group(2)))
          .plusSeconds(clock.group(3) == null ? 0 : Long.parseLong(clock.group(3)))
          .plusNanos(
              fraction == null ? 0 : Long.parseLong((fraction + "00000000").substring(0, 9)));
    }
    Matcher compact = COMPACT.matcher(text);
    if (compact.matches()) {
      text = compact.replaceFirst(compact.group(4) == null ? "$1-$2-$3" : "$1-$2-$3T$4:$5:$6$7");
    }
    try {
      if (text.indexOf(':') < 0) {
        return LocalDate.parse(text);
      }
      return text.indexOf(':') == 2 ? OffsetTime.parse(text) : dateTime(text);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** A zone in brackets may have any of its names, and needs no offset before it. */
  private static @Nullable Object dateTime(String text) {
    int bracket = text.endsWith("]") ? text.indexOf('[') : -1;
    Object time =
        DateTimeFormatter.ISO_DATE_TIME.parseBest(
            (bracket < 0 ? text : text.substring(0, bracket)).replace(' ', 'T'),
            ZonedDateTime::from,
            LocalDateTime::from);
    if (bracket < 0) {
      return time;
    }
    ZoneId zone = Zones.named(text.substring(bracket + 1, text.length() - 1));
    if (zone == null) {
      return null;
    }
    return time instanceof ZonedDateTime zoned
        ? zoned.withZoneSameInstant(zone)
        : ((LocalDateTime) time).atZone(zone);
  }

  /** The text for a value of a kind that {@link #parse} returns. */
  static String format(Object time) {
    if (time instanceof Duration clock && clock.isNegative()) {
      return "-" + format(clock.negated());
    }
    if (time instanceof Duration clock) {
      var withinHour = LocalTime.MIDNIGHT.plus(clock).format(DateTimeFormatter.ISO_LOCAL_TIME);
      return String.format(Locale.ROOT, "%02d%s", clock.toHours(), withinHour.substring(2));
    }
    if (time instanceof LocalDate) {
      return time.toString();
    }
    var format =
        time instanceof OffsetTime ? DateTimeFormatter.ISO_TIME : DateTimeFormatter.ISO_DATE_TIME;
    return format.format((TemporalAccessor) time);
  }
}
