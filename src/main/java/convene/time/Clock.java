package convene.time;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * Places a question's times on one time line.
 *
 * @param zone that of local times and dates; null where the question is in local time throughout
 */
public record Clock(@Nullable ZoneId zone) {

  /** A chosen zone, or else that of {@code from}, if it has one. */
  public static Clock of(@Nullable ZoneId chosen, Object from) {
    ZonedDateTime zoned = zoned(from);
    return new Clock(chosen != null || zoned == null ? chosen : zoned.getZone());
  }

  /** The moment that a value stands for; null if it is not one of the {@link #kinds}. */
  public @Nullable ZonedDateTime moment(Object value) {
    ZoneId local = zone == null ? ZoneOffset.UTC : zone;
    if (value instanceof LocalDateTime time) {
      return time.atZone(local);
    }
    if (value instanceof LocalDate day) {
      return day.atStartOfDay(local);
    }
    return zone == null ? null : zoned(value);
  }

  public String kinds() {
    return zone == null
        ? "a LOCAL DATETIME or a DATE, or else a DATETIME with the zone of local times given as"
            + " calendar.timeZone"
        : "a DATETIME, a LOCAL DATETIME or a DATE";
  }

  /** A moment as a row shows it. */
  public Object value(ZonedDateTime moment) {
    return zone == null ? moment.toLocalDateTime() : moment;
  }

  private static @Nullable ZonedDateTime zoned(Object value) {
    if (value instanceof OffsetDateTime time) {
      return time.toZonedDateTime();
    }
    return value instanceof ZonedDateTime time ? time : null;
  }
}
