package convene.time;

import java.time.Duration;
import java.time.ZonedDateTime;

/**
 * The time that a question is about, shorter than {@link Span#MOST_YEARS}. Times within it are
 * nanoseconds since it opened.
 */
public record Window(ZonedDateTime from, ZonedDateTime to) {
  public long length() {
    return since(to);
  }

  public long since(ZonedDateTime moment) {
    return Duration.between(from.toInstant(), moment.toInstant()).toNanos();
  }

  public ZonedDateTime at(long time) {
    return from.plusNanos(time);
  }

  /** A moment as a time in the window; one outside it counts as the nearer end. */
  long clamp(ZonedDateTime moment) {
    return since(moment.isBefore(from) ? from : moment.isAfter(to) ? to : moment);
  }

  /** Whether it shares any time with the stretch between these moments. */
  public boolean touches(ZonedDateTime start, ZonedDateTime end) {
    return start.isBefore(to) && end.isAfter(from);
  }
}
