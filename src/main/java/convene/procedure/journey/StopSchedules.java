package convene.procedure.journey;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import convene.cache.Copy;
import convene.call.Keys;
import convene.graph.LinkedLists;
import convene.search.Memory;
import convene.search.Shortcut;
import convene.store.Link;
import convene.store.Nodes;
import convene.store.Property;
import convene.store.Store;
import convene.store.Stored;
import convene.time.Time;
import convene.time.Unit;
import convene.timetable.DepartureScan;
import convene.timetable.SortedLegs;
import convene.timetable.Timetable;

/**
 * Finds when legs leave a stop, as a search's heading sees it: stop by stop at first, and by one
 * scan of all legs once that is cheaper.
 *
 * <p>The scan takes only plain integers, and only after one has been read the usual way. A stop
 * with any other value is still read by itself, if the search comes to it. So the scan meets no
 * error.
 */
final class StopSchedules {
  private static final int LEAST_MET = 1_000;

  private static final int LIST_BYTES = 64;
  private static final int NO_LEGS = -1;
  private static final int IRREGULAR = -2;

  private final Store store;
  private final Timetable timetable;
  private final Heading heading;
  private final Property nearTime;
  private final Unit unit;
  private final long mostPlain;
  private final Time latest;
  private final Memory memory;
  private final LongArrayList found;

  /** For each node that the scan met, its place in {@link #lists}, or {@link #IRREGULAR}. */
  private final LongIntHashMap places;

  /** Ids and stored times, in turn. */
  private final ObjectArrayList<LongArrayList> lists;

  private final DepartureScan scan;
  private boolean scanned;

  StopSchedules(Store store, Timetable timetable, Heading heading, Time latest, Memory memory) {
    this.store = store;
    this.timetable = timetable;
    this.heading = heading;
    this.latest = latest;
    this.memory = memory;
    nearTime = heading.pick(timetable.legTimes().departure(), timetable.legTimes().end());
    scan = new DepartureScan(timetable, Shortcut.DEPARTURE_SCAN, LEAST_MET);
    unit = store.config().get(store.config().declared(Keys.TIME_UNIT));
    mostPlain = Long.MAX_VALUE / unit.millis;
    found = memory.longList();
    places = memory.longIntMap();
    lists = memory.objectList(LIST_BYTES);
  }

  /** The legs of a node from this time on, which never falls from one call to the next. */
  StopSchedule at(long node, Time earliest) {
    scanned |= scan.met() > 0 && scan.runIfWorthIt(link -> file(link, earliest));
    found.elementsCount = 0;
    int place = scanned ? places.getOrDefault(node, NO_LEGS) : IRREGULAR;
    if (place == IRREGULAR) {
      timetable.legs.expand(
          node, heading.direction, link -> link.readAhead(nearTime), link -> read(link, earliest));
    } else if (place != NO_LEGS) {
      LongArrayList list = lists.get(place);
      for (int i = 0; i < list.size(); i += 2) {
        store.budget().spend(2);
        keep(list.get(i), plainTime(list.get(i + 1)), earliest);
      }
    }
    return new StopSchedule(found, store.budget(), memory);
  }

  /**
   * The same among some of the sorted legs, which are filed under the copy's numbers of their
   * stops.
   */
  StopSchedule among(SortedLegs legs, LinkedLists byStop, long node, Time earliest) {
    found.elementsCount = 0;
    int[] times = heading.pick(legs.departures(), legs.arrivals());
    int stop = legs.copy().node(node);
    if (stop != Copy.ABSENT) {
      byStop.forEach(
          stop, leg -> keep(legs.id(leg), plainTime(legs.base() + times[leg]), earliest));
    }
    return new StopSchedule(found, store.budget(), memory);
  }

  private void read(Link link, Time earliest) {
    if (store.graphNodes().number(heading.farEnd(link)) != Nodes.OUTSIDE) {
      var stored = new Stored(nearTime, link);
      keep(link.id(), heading.see(timetable.time(stored)), earliest);
      if (isPlain(stored.value())) {
        scan.note(link);
      }
    }
  }

  private void keep(long link, Time time, Time earliest) {
    if (isWithin(time, earliest)) {
      StopSchedule.add(found, link, time);
    }
  }

  private boolean isWithin(Time time, Time earliest) {
    return !earliest.isAfter(time) && !time.isAfter(latest);
  }

  private void file(Link link, Time earliest) {
    long node = heading.nearEnd(link);
    Object value = nearTime.find(link);
    if (!(value instanceof Long count) || !isPlain(count)) {
      places.put(node, IRREGULAR);
    } else if (isWithin(plainTime(count), earliest)) {
      int place = places.getOrDefault(node, lists.size());
      if (place == lists.size()) {
        places.put(node, place);
        lists.add(memory.longList());
      }
      if (place != IRREGULAR) {
        lists.get(place).add(link.id(), count);
      }
    }
  }

  /** Whether it is an integer whose milliseconds fit in 64 bits. */
  private boolean isPlain(Object value) {
    return value instanceof Long count && -mostPlain < count && count < mostPlain;
  }

  private Time plainTime(long count) {
    return heading.see(timeOf(count, unit));
  }

  /** A plain integer as a time. */
  static Time timeOf(long count, Unit unit) {
    long millis = count * unit.millis;
    return new Time(Math.floorDiv(millis, 1000L), 1e6 * (int) Math.floorMod(millis, 1000L));
  }
}
