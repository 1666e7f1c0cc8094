package convene.time;

import convene.search.Budget;
import convene.search.Memory;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The lines of iCalendar that say when an entry repeats. A date among them is a {@link LocalDate},
 * a time without a zone a {@link LocalDateTime}, and any other a {@link ZonedDateTime}.
 */
public final class Recurrence {
  /** A rule or a time in a list, with its text. */
  private static final int ITEM_BYTES = 160;

  private static final Pattern LINE_BREAK = Pattern.compile("\\R");
  private static final Pattern FOLD =
      Pattern.compile("(?i)\\R[ \\t](?!\\s*+(?:RRULE|RDATE|EXDATE|DTSTART)[;:])");

  /** A line's name, its parameters, in which quotes may hold a colon, and its value. */
  private static final Pattern LINE =
      Pattern.compile("([\\w-]++)((?:;(?:[^:\"]++|\"[^\"]*+\")*+)?):(.*+)");

  private static final Pattern ZONE = Pattern.compile("(?i);\\s*TZID=\"?([^;\"]*)");

  final List<String> rules = new ArrayList<>();

  /** {@code RDATE}. */
  final List<Object> added = new ArrayList<>();

  /** {@code EXDATE}. */
  final List<Object> cancelled = new ArrayList<>();

  /** {@code DTSTART}. */
  final List<Object> starts = new ArrayList<>();

  private final Written written;
  private final Budget budget;
  private final Memory memory;

  /** Reads text of one line or more, or the items of a list of such text. */
  public Recurrence(Written written, List<Object> items, Budget budget, Memory memory) {
    this.written = written;
    this.budget = budget;
    this.memory = memory;
    for (Object item : items) {
      if (!(item instanceof String text)) {
        throw refuse("it is not text, or a list of lines");
      }
      budget.spend(8L * text.length());
      LINE_BREAK
          .splitAsStream(FOLD.matcher(text).replaceAll(""))
          .map(String::strip)
          .filter(line -> !line.isEmpty())
          .forEach(this::read);
    }
  }

  /** Whether the entry happens at any time but its start. */
  public boolean repeats() {
    return !rules.isEmpty() || !added.isEmpty();
  }

  RuntimeException refuse(String cause) {
    return written.refuse(
        "an RFC 5545 rule, such as 'FREQ=WEEKLY;BYDAY=MO' (%s)"
            .formatted(cause.substring(0, Math.min(200, cause.length()))));
  }

  Written written() {
    return written;
  }

  private void read(String line) {
    memory.reserve(ITEM_BYTES + 2L * line.length());
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      rules.add(line);
      return;
    }
    String name = parts.group(1).toUpperCase(Locale.ROOT);
    switch (name) {
      case "RRULE" -> rules.add(parts.group(3));
      case "RDATE" -> readTimes(parts, added);
      case "EXDATE" -> readTimes(parts, cancelled);
      case "DTSTART" -> readTimes(parts, starts);
      default -> throw refuse("a line is RRULE, RDATE, EXDATE or DTSTART, not " + name);
    }
  }

  private void readTimes(Matcher line, List<Object> times) {
    Matcher named = ZONE.matcher(line.group(2));
    boolean zoned = named.find();
    ZoneId zone = zoned ? Zones.named(named.group(1)) : null;
    if (zoned && zone == null) {
      throw refuse("TZID is not a time zone such as Europe/Paris, but " + named.group(1));
    }
    for (String item : line.group(3).split(",", 0)) {
      budget.spend(256);
      memory.reserve(ITEM_BYTES);
      Object time = TimeText.parse(item);
      if (time instanceof LocalDateTime local && zone != null) {
        times.add(local.atZone(zone));
      } else if (time instanceof LocalDate
          || time instanceof LocalDateTime
          || time instanceof ZonedDateTime) {
        times.add(time);
      } else {
        throw refuse(
            "%s takes dates and times such as 20270301T090000Z, not '%s'"
                .formatted(line.group(1), item));
      }
    }
  }
}
