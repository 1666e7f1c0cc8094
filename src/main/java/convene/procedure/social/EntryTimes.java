package convene.procedure.social;

import convene.call.Arguments;
import convene.call.CallException;
import convene.call.Config;
import convene.call.Key;
import convene.call.Words;
import convene.search.Budget;
import convene.search.Memory;
import convene.store.LinkSource;
import convene.store.Property;
import convene.store.Store;
import convene.store.Stored;
import convene.store.Values;
import convene.time.Clock;
import convene.time.Series;
import convene.time.Span;
import convene.time.Stretches;
import convene.time.Window;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads when the entries of one {@link Calendar} take place. */
final class EntryTimes {
  private static final Key<String> START = Key.text("startProperty", "start");
  private static final Key<String> END = Key.text("endProperty", "end");
  private static final Key<String> DURATION = Key.text("durationProperty", null);
  private static final Key<String> RECURRENCE = Key.text("recurrenceProperty", null);
  private static final Key<String> EXCEPTIONS = Key.text("exceptionsProperty", null);
  private static final Key<Boolean> LAST_DAY = Key.flag("lastDayIncluded", false);
  static final List<Key<?>> KEYS = List.of(START, END, DURATION, RECURRENCE, EXCEPTIONS, LAST_DAY);

  /** A cancelled start or day in a hash set. */
  private static final int EXCEPTION_BYTES = 96;

  private static final Span ONE_DAY = new Span(0, 1, Duration.ZERO);

  private final Store store;
  private final Calendar.Given given;
  private final boolean lastDayIncluded;
  private final Property start;
  private final Property end;
  private final @Nullable Property duration;
  private final @Nullable Property recurrence;
  private final @Nullable Property exceptions;

  /**
   * Looks up the properties.
   *
   * @param stored whether the entries are nodes, and so the database must know those names
   */
  EntryTimes(Store store, Calendar.Given given, boolean stored, Clock clock) {
    this.store = store;
    this.given = given;
    Config config = given.config();
    if (config.has(EXCEPTIONS) && !config.has(RECURRENCE)) {
      throw new CallException(
          "%s cancels occurrences of a rule, so it needs %s; add that, or leave it out"
              .formatted(given.nameOf(EXCEPTIONS), given.nameOf(RECURRENCE)));
    }
    if (config.has(RECURRENCE)) {
      CalendarSchedule.requireDates(given.nameOf(RECURRENCE), clock);
    }
    lastDayIncluded = config.get(LAST_DAY);
    start = property(START, stored, null);
    duration = config.has(DURATION) ? property(DURATION, stored, null) : null;
    String noEnd =
        duration == null
            ? "Set it, or name with %s how long an entry lasts, which defaults can supply"
                .formatted(given.nameOf(DURATION))
            : "So is %s, which %s names. Set one of them, or give the latter a value in defaults"
                .formatted(Words.show(duration.name()), given.nameOf(DURATION));
    end = property(END, stored && duration == null, noEnd);
    recurrence = config.has(RECURRENCE) ? property(RECURRENCE, stored, null) : null;
    exceptions = config.has(EXCEPTIONS) ? property(EXCEPTIONS, stored, null) : null;
  }

  /** Adds each occurrence of an entry. The clock has the zone of its local times. */
  void addTo(Stretches stretches, Values entry, Clock clock) {
    var first = new Stored(start, entry);
    try {
      Object rule = recurrence == null ? null : recurrence.find(entry);
      boolean once = rule == null || (rule instanceof String text && text.isBlank());
      Stored repeats = recurrence == null || once ? null : new Stored(recurrence, entry);
      new Entry(first, repeats, clock).addTo(stretches);
    } catch (DateTimeException e) {
      throw first.refuse("the start of an entry that ends on a date that exists");
    }
  }

  private Property property(Key<String> key, boolean mustExist, @Nullable String ifMissing) {
    String name = given.config().get(key);
    return mustExist
        ? store.property(given.nameOf(key), name, ifMissing)
        : store.givenProperty(name, ifMissing);
  }

  /** One entry, while it is read. */
  private final class Entry {
    private final Stored first;
    private final @Nullable Stored rule;
    private final Clock clock;
    private final Object written;
    private final ZonedDateTime opens;

    Entry(Stored first, @Nullable Stored rule, Clock clock) {
      this.first = first;
      this.rule = rule;
      this.clock = clock;
      written = Clock.read(first.value());
      opens = clock.moment(first);
    }

    void addTo(Stretches stretches) {
      Values entry = first.owner();
      if (duration != null && end.find(entry) == null && duration.find(entry) != null) {
        Span length = clock.span(new Stored(duration, entry));
        if (written instanceof LocalDate) {
          add(stretches, length.after(wallClock(), opens.getZone()), length);
        } else {
          add(stretches, length.after(opens, 1), null);
        }
      } else {
        addUntil(stretches, new Stored(end, entry));
      }
    }

    /** An end that makes no sense is an error only where the entry could matter. */
    private void addUntil(Stretches stretches, Stored last) {
      ZonedDateTime closes = clock.moment(last);
      Object ends = Clock.read(last.value());
      if (lastDayIncluded && ends instanceof LocalDate day) {
        closes = day.plusDays(1).atStartOfDay(closes.getZone());
      }
      if (isBackwards(ends, closes)) {
        Window window = stretches.window();
        ZonedDateTime latest = written instanceof LocalDate ? opens.plusDays(1) : opens;
        if (window.touches(closes, rule == null ? latest : window.to())) {
          throw last.refuse(
              "no earlier than the start, " + first.value() + ": the entry ends before it starts");
        }
      } else if (!lastDayIncluded && written instanceof LocalDate && written.equals(ends)) {
        refuseIfADayTouches(stretches.window(), last);
      } else if (written instanceof LocalDate day) {
        LocalDate lastDay = closes.withZoneSameInstant(opens.getZone()).toLocalDate();
        Duration rest = Duration.between(lastDay.atStartOfDay(opens.getZone()), closes);
        add(stretches, closes, new Span(0, ChronoUnit.DAYS.between(day, lastDay), rest));
      } else {
        add(stretches, closes, null);
      }
    }

    /** A clock change can move a local time past a later one, so those compare as written. */
    private boolean isBackwards(Object ends, ZonedDateTime closes) {
      if (written instanceof LocalDate a && ends instanceof LocalDate b) {
        return b.isBefore(a);
      }
      return (written instanceof LocalDateTime a && ends instanceof LocalDateTime b)
          ? b.isBefore(a)
          : closes.isBefore(opens);
    }

    private void refuseIfADayTouches(Window window, Stored last) {
      Budget budget = store.budget();
      boolean touches =
          budget
              .memory()
              .borrow(
                  () -> {
                    var days = new Stretches(window, budget);
                    add(days, ONE_DAY.after(wallClock(), opens.getZone()), ONE_DAY);
                    return days.size() > 0;
                  });
      if (touches) {
        throw last.refuse(
            "the day after the entry's last day, as an entry excludes its end unless %s is true"
                .formatted(given.nameOf(LAST_DAY)));
      }
    }

    /** Without a length in calendar days, each occurrence takes as much time as the first. */
    private void add(Stretches stretches, ZonedDateTime closes, @Nullable Span inDays) {
      if (rule == null) {
        stretches.add(opens, closes);
        return;
      }
      Span length = inDays == null ? new Span(0, 0, elapsedUntil(closes)) : inDays;
      Memory memory = store.budget().memory().share();
      new Series(rule, wallClock(), opens, inDays != null, length)
          .addTo(stretches, cancelled(memory), store.budget());
      memory.releaseAll();
    }

    /** A start in a skipped hour can move past the end, which the next days do not repeat. */
    private Duration elapsedUntil(ZonedDateTime closes) {
      return closes.isAfter(opens)
          ? Duration.between(opens, closes)
          : Duration.between(
              wallClock(), closes.withZoneSameInstant(opens.getZone()).toLocalDateTime());
    }

    private LocalDateTime wallClock() {
      if (written instanceof LocalDate day) {
        return day.atStartOfDay();
      }
      return written instanceof LocalDateTime local ? local : opens.toLocalDateTime();
    }

    /** Local times are on the entry's wall clock, and a date cancels all that start on it. */
    private Predicate<ZonedDateTime> cancelled(Memory memory) {
      Object value = exceptions == null ? null : exceptions.find(first.owner());
      if (exceptions == null || value == null) {
        return occurrence -> false;
      }
      Clock own = clock.zone() == null ? clock : clock.in(opens.getZone());
      var cancelled = new HashSet<Object>();
      for (Object item :
          Arguments.items(exceptions.name() + " of " + first.owner().words(), value)) {
        store.budget().spend(LinkSource.READ_WORK);
        memory.reserve(EXCEPTION_BYTES);
        ZonedDateTime moment = own.moment(new Stored(exceptions, first.owner(), item));
        cancelled.add(Clock.read(item) instanceof LocalDate day ? day : moment.toInstant());
      }
      return occurrence ->
          cancelled.contains(occurrence.toInstant())
              || cancelled.contains(occurrence.toLocalDate());
    }
  }
}
