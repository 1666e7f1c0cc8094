package convene.procedure.path;

import com.carrotsearch.hppc.IntArrayList;
import convene.call.Config;
import convene.call.Setting;
import convene.graph.MinHeap;
import convene.solver.path.Departures;
import convene.store.DepartureIndex;
import convene.store.Store;
import convene.time.Time;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The legs in the store by their departure: from the user's index, or else by one scan of all. */
final class DepartureReader implements Departures {
  private final Store store;
  private final LegReader reader;
  private final Timetable timetable;
  private final PathReader network;
  private final LegTable legs;
  private final @Nullable DepartureIndex index;

  /** What the scan found and has not given yet, by its rough departure. */
  private @Nullable MinHeap scanned;

  DepartureReader(Store store, LegReader reader, PathReader network) {
    this.store = store;
    this.reader = reader;
    this.timetable = reader.timetable;
    this.network = network;
    this.legs = network.legs();
    Config config = store.config();
    index =
        timetable.takesNumbers()
            ? DepartureIndex.from(
                justBeforeFrom(),
                store,
                reader.source,
                config.get(PathQuery.TYPES),
                config.get(PathQuery.DEPARTURE))
            : null;
  }

  /** The scan is made here, as only that shows whether there are far more links than it seemed. */
  @Override
  public boolean areWorthReading() {
    int first = legs.size();
    if (index == null && network.scan.runIfWorthIt()) {
      scanned = new MinHeap(store.budget().memory());
      for (int leg = first; leg < legs.size(); leg++) {
        store.budget().spend(8);
        scanned.push(legs.departure(leg).roughly(), leg);
      }
    }
    return index != null || scanned != null;
  }

  @Override
  public int[] next(int wanted) {
    return index == null
        ? next(wanted, Objects.requireNonNull(scanned))
        : store.read(() -> next(wanted, index));
  }

  @Override
  public int[] walks(int stop) {
    return reader.walks == null
        ? IntArrayList.EMPTY_ARRAY
        : network.walksFrom(stop, reader.walks.source());
  }

  private int[] next(int wanted, MinHeap left) {
    var found = new IntArrayList(wanted);
    double last = 0;
    while (!left.isEmpty() && (found.size() < wanted || left.leastKey() == last)) {
      store.budget().spend(16);
      last = left.leastKey();
      found.add(left.pop());
    }
    return legs.byDeparture(found.toArray(), store.budget());
  }

  private int[] next(int wanted, DepartureIndex from) {
    int first = legs.size();
    // Two numbers can be one time, as a unit rounds them.
    while (leavesBy(
        from.upcoming(), legs.size() == first ? timetable.to : legs.departure(legs.size() - 1))) {
      from.read(wanted, (link, value) -> network.scan.add(link, timetable.departure(link, value)));
    }
    return IntStream.range(first, legs.size()).toArray();
  }

  private boolean leavesBy(@Nullable Number departure, Time time) {
    return departure != null && !timetable.scale.time(asWritten(departure)).isAfter(time);
  }

  /** In the unit of the index, however that is rounded. */
  private long justBeforeFrom() {
    Number from = (Number) timetable.scale.write(timetable.from, asWritten(0L));
    return Math.max(from.longValue(), Long.MIN_VALUE + 2) - 2;
  }

  private static Setting asWritten(Number departure) {
    return new Setting("a departure in the index", departure);
  }
}
