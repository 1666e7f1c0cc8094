package convene.procedure.social;

import com.carrotsearch.hppc.LongArrayList;
import convene.call.Arguments;
import convene.call.CallException;
import convene.call.Config;
import convene.call.Key;
import convene.call.Keys;
import convene.call.Words;
import convene.store.Property;
import convene.store.Store;
import convene.store.Values;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Each person lists the numbers of the slots in which they are free. */
final class SlotSchedule implements Schedule {
  static final Key<String> AVAILABILITY = Key.text("availabilityProperty", "available");

  /** Leaves room below for the start of a pivot's window; the largest leaves room for its end. */
  private static final long FIRST_SLOT = Long.MIN_VALUE / 2;

  private final Store store;
  private final long duration;
  private final long from;
  private final long to;
  private final Property available;
  private final LongArrayList slots;

  SlotSchedule(Store store, @Nullable Object givenDuration) {
    this.store = store;
    Config config = store.config();
    duration = Arguments.whole(givenDuration).orElse(0);
    if (duration < 1) {
      throw Arguments.refuse(
          "duration",
          "a number of slots, at least 1 (a DURATION needs the key calendar)",
          givenDuration);
    }
    if (config.has(Periods.SLOT_LENGTH)) {
      throw new CallException("slotLength applies to a calendar only; give one, or leave it out");
    }
    from = slot(config, Keys.FROM, Long.MIN_VALUE);
    to = slot(config, Keys.TO, Long.MAX_VALUE);
    if (to < from) {
      throw Arguments.toBeforeFrom(from, to);
    }
    available = store.property(AVAILABILITY);
    slots = store.budget().memory().longList();
  }

  @Override
  public long[] starts(Node person) {
    readSlots(Values.of(person));
    Arrays.sort(slots.buffer, 0, slots.size());
    var starts = new LongArrayList();
    int next = 0;
    while (next < slots.size()) {
      long first = slots.get(next);
      long end = first;
      for (; next < slots.size() && slots.get(next) <= end; next++) {
        end = slots.get(next) + 1;
      }
      if (end - first >= duration) {
        starts.add(first, end - duration + 1);
      }
    }
    return starts.toArray();
  }

  @Override
  public long periodSlots() {
    return duration;
  }

  @Override
  public Object startTime(long period) {
    return period;
  }

  @Override
  public Object endTime(long period) {
    return period + duration;
  }

  @Override
  public String wanted() {
    boolean window = store.config().has(Keys.FROM) || store.config().has(Keys.TO);
    return Words.count(duration, "slot", "slots in a row") + (window ? " between from and to" : "");
  }

  private void readSlots(Values person) {
    slots.elementsCount = 0;
    Object value = available.value(person);
    if (value instanceof long[] numbers) {
      store.budget().spend(4L * numbers.length);
      for (long slot : numbers) {
        keep(slot, person, value);
      }
      return;
    }
    Object items =
        value instanceof List<?> list
            ? list.toArray()
            : value.getClass().isArray() ? value : new Object[] {value};
    for (int i = 0; i < Array.getLength(items); i++) {
      store.budget().spend(8);
      keep(Arguments.whole(Array.get(items, i)).orElse(Long.MAX_VALUE), person, value);
    }
  }

  private void keep(long slot, Values person, Object value) {
    if (slot < FIRST_SLOT || slot == Long.MAX_VALUE) {
      throw available.refuse(
          person, value, "a list of slot numbers: integers from -2^62 to 2^63 - 2");
    }
    if (slot >= from && slot < to) {
      slots.add(slot);
    }
  }

  private static long slot(Config config, Key<Object> key, long open) {
    Object value = config.find(key).orElse(open);
    return Arguments.whole(value)
        .orElseThrow(
            () -> Arguments.refuse(key.name(), "a slot number, as no calendar is given", value));
  }
}
