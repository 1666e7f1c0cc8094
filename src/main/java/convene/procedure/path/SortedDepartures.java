package convene.procedure.path;

import convene.cache.Copy;
import convene.call.Keys;
import convene.solver.path.reduction.Connections;
import convene.store.Store;
import convene.time.Time;
import convene.time.Unit;
import convene.timetable.SortedLegs;
import convene.timetable.Timetable;
import convene.timetable.TimetableKeys;
import java.util.stream.IntStream;

/**
 * Gives the legs that a {@link DepartureReader} would, in the same order and batches, but takes
 * them from a copy's {@link SortedLegs}. So it reads no leg that leaves after the arrival.
 */
final class SortedDepartures implements Connections {
  /** With a head start, one leg in so many is read stop by stop, which answers a local question. */
  private static final int HEAD_START_SHARE = 400;

  private final Store store;
  private final Timetable timetable;
  private final PathReader network;
  private final DepartureReader reader;
  private final SortedLegs sorted;
  private final int end;
  private final boolean headStart;
  private int next;
  private boolean begun;

  private SortedDepartures(
      Store store,
      Timetable timetable,
      PathReader network,
      DepartureReader reader,
      SortedLegs sorted,
      boolean headStart) {
    this.headStart = headStart;
    this.store = store;
    this.timetable = timetable;
    this.network = network;
    this.reader = reader;
    this.sorted = sorted;
    next = sorted.firstFrom(timeOf(timetable.from) - 1L);
    end = sorted.firstFrom(timeOf(timetable.to) + 2L);
  }

  /**
   * A scan of the store goes through several named types one by one, which the sorted legs do not
   * tell apart.
   *
   * @param headStart whether sorted legs are worth reading long before a scan would be
   */
  static Connections of(Store store, Timetable timetable, PathReader network, boolean headStart) {
    var reader = new DepartureReader(store, timetable, network);
    boolean suits = store.config().get(TimetableKeys.TYPES).size() == 1;
    SortedLegs sorted = suits ? timetable.sortedLegs() : null;
    return sorted == null
        ? reader
        : new SortedDepartures(store, timetable, network, reader, sorted, headStart);
  }

  @Override
  public boolean areWorthReading() {
    begun |=
        headStart
            ? network.scan.tryAfter(
                Reductions.LEAST_READS + sorted.count() / HEAD_START_SHARE, this::timesSuit)
            : network.scan.tryIfWorthIt(most -> sorted.count() <= most && timesSuit());
    return begun;
  }

  @Override
  public int[] next(int wanted) {
    LegTable legs = network.legs();
    int first = legs.size();
    Copy copy = sorted.copy();
    while (next < end && legs.size() - first < wanted) {
      int instant = sorted.departures()[next];
      Time departure = timetable.departure(timetable.legs.link(sorted.id(next)));
      for (; next < end && sorted.departures()[next] == instant; next++) {
        store.budget().spend(16);
        reader.add(
            sorted.id(next),
            departure,
            copy.nodeId(sorted.from()[next]),
            copy.nodeId(sorted.to()[next]));
      }
    }
    return IntStream.range(first, legs.size()).toArray();
  }

  @Override
  public int[] walks(int stop) {
    return reader.walks(stop);
  }

  /** All of the legs' times are of one kind, so one tells whether they go with the call's. */
  private boolean timesSuit() {
    return timetable.scale.tryOut(
        () -> timetable.departure(timetable.legs.link(sorted.id(0))) != null);
  }

  private int timeOf(Time time) {
    Unit unit = store.config().find(Keys.TIME_UNIT).orElse(Unit.SECONDS);
    return sorted.timeOf(unit.ofSeconds(time.roughly()));
  }
}
