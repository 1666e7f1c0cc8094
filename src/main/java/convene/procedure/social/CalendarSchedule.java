package convene.procedure.social;

import com.carrotsearch.hppc.LongArrayList;
import convene.call.Arguments;
import convene.call.Config;
import convene.call.Key;
import convene.call.Keys;
import convene.call.Setting;
import convene.store.Ids;
import convene.store.Property;
import convene.store.Store;
import convene.store.StoredLinks;
import convene.store.Types;
import convene.store.Values;
import convene.time.Clock;
import convene.time.Span;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;

/** Each person is linked to entry nodes that say when they are busy, or when they are free. */
final class CalendarSchedule implements Schedule {
  private enum Meaning {
    BUSY,
    FREE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final String PREFIX = "calendar.";
  private static final Key<List<String>> TYPES = Key.names("relationshipTypes", null);
  private static final Key<Meaning> MEANING = Key.choice("meaning", null, Meaning.class);
  private static final Key<String> START = Key.text("startProperty", "start");
  private static final Key<String> END = Key.text("endProperty", "end");
  private static final Key<ZoneId> TIME_ZONE = new Key<>("timeZone", null, CalendarSchedule::zone);

  static final Key<Config> CALENDAR =
      Key.map("calendar", null, TYPES, MEANING, START, END, TIME_ZONE);

  private final Store store;
  private final String duration;
  private final Meaning meaning;
  private final Clock clock;
  private final Periods periods;
  private final Types types;
  private final StoredLinks entries;
  private final Property start;
  private final Property end;

  // Sorted apart, the starts and ends of a person's entries still give their union.
  private final LongArrayList entryStarts;
  private final LongArrayList entryEnds;
  private final LongArrayList ranges;

  CalendarSchedule(Store store, @Nullable Object givenDuration) {
    this.store = store;
    Config config = store.config();
    Config calendar = config.get(CALENDAR);
    if (givenDuration == null) {
      throw Arguments.refuse("duration", "a positive DURATION, as a calendar is given", null);
    }
    Span length = Span.of(new Setting("duration", givenDuration));
    config.refuseBoth(SlotSchedule.AVAILABILITY, CALENDAR, "keep one");
    duration = String.valueOf(givenDuration);
    meaning = calendar.get(MEANING);
    clock = Clock.of(calendar.find(TIME_ZONE).orElse(null), config.get(Keys.FROM));
    ZonedDateTime from = windowEnd(Keys.FROM);
    periods =
        new Periods(
            from, windowEnd(Keys.TO), config.get(Periods.SLOT_LENGTH), length, store.budget());
    types = store.types(PREFIX + TYPES.name(), calendar.get(TYPES));
    entries = new StoredLinks(store, types);
    start = store.property(PREFIX + START.name(), calendar.get(START), null);
    end = store.property(PREFIX + END.name(), calendar.get(END), null);
    entryStarts = store.budget().memory().longList();
    entryEnds = store.budget().memory().longList();
    ranges = store.budget().memory().longList();
  }

  @Override
  public List<Types> entryTypes() {
    return List.of(types);
  }

  @Override
  public long[] starts(Node person) {
    entryStarts.elementsCount = 0;
    entryEnds.elementsCount = 0;
    ranges.elementsCount = 0;
    long id = Ids.of(person);
    entries.expand(id, Direction.BOTH, link -> readEntry(link.other(id)));
    Arrays.sort(entryStarts.buffer, 0, entryStarts.size());
    Arrays.sort(entryEnds.buffer, 0, entryEnds.size());
    long lastEnd = 0;
    int first = 0;
    for (int last = 0; last < entryStarts.size(); last++) {
      store.budget().spend(32);
      if (last + 1 == entryStarts.size() || entryStarts.get(last + 1) > entryEnds.get(last)) {
        if (meaning == Meaning.FREE) {
          periods.addWithin(entryStarts.get(first), entryEnds.get(last), ranges);
        } else {
          periods.addWithin(lastEnd, entryStarts.get(first), ranges);
        }
        lastEnd = entryEnds.get(last);
        first = last + 1;
      }
    }
    if (meaning == Meaning.BUSY) {
      periods.addWithin(lastEnd, periods.length(), ranges);
    }
    return ranges.toArray();
  }

  @Override
  public long periodSlots() {
    return periods.overlapping();
  }

  @Override
  public Object startTime(long period) {
    return clock.value(periods.start(period));
  }

  @Override
  public Object endTime(long period) {
    return clock.value(periods.end(period));
  }

  @Override
  public String wanted() {
    return duration + " between from and to";
  }

  private void readEntry(long id) {
    if (store.graphNodes().excludes(id)) {
      return;
    }
    Values entry = Values.of(store.node(id));
    Object first = start.value(entry);
    Object last = end.value(entry);
    ZonedDateTime opens = moment(start, entry, first);
    ZonedDateTime closes = moment(end, entry, last);
    // A clock change can move a local time past a later one, so local times compare as written.
    boolean backwards =
        (first instanceof LocalDateTime a && last instanceof LocalDateTime b)
            ? b.isBefore(a)
            : closes.isBefore(opens);
    if (backwards) {
      throw end.refuse(
          entry, last, "no earlier than the start, " + first + ": the entry ends before it starts");
    }
    if (first instanceof LocalDate && first.equals(last)) {
      throw end.refuse(
          entry, last, "the day after the entry's last day, as an entry excludes its end");
    }
    if (periods.clamp(opens) < periods.clamp(closes)) {
      entryStarts.add(periods.clamp(opens));
      entryEnds.add(periods.clamp(closes));
    }
  }

  private ZonedDateTime moment(Property property, Values entry, Object value) {
    ZonedDateTime moment = clock.moment(value);
    if (moment == null) {
      throw property.refuse(entry, value, clock.kinds());
    }
    return moment;
  }

  private ZonedDateTime windowEnd(Key<Object> key) {
    Object value = store.config().get(key);
    ZonedDateTime moment = clock.moment(value);
    if (moment == null) {
      throw Arguments.refuse(key.name(), clock.kinds(), value);
    }
    return moment;
  }

  private static ZoneId zone(String key, Object value) {
    try {
      return ZoneId.of(Arguments.text(key, value));
    } catch (DateTimeException e) {
      throw Arguments.refuse(key, "a time zone, such as 'Europe/Paris' or '+02:00'", value);
    }
  }
}
