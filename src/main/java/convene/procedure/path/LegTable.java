package convene.procedure.path;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.ObjectArrayList;
import convene.procedure.path.Timetable.Ride;
import convene.search.Memory;
import convene.solver.path.Legs;
import convene.solver.path.PerStop;
import convene.store.Link;
import convene.store.LinkSource;
import convene.store.Store;
import convene.store.Stored;
import convene.store.Values;
import convene.time.Time;
import java.util.Arrays;
import java.util.Objects;

/** Numbers links as legs. Each value but the departure is read when it is first asked for. */
final class LegTable implements Legs {
  /** The heap of a link with its relationship. */
  static final int LINK_BYTES = 72;

  private static final int TIME_BYTES = 32;
  private static final int RIDE_BYTES = 24 + TIME_BYTES;

  /** So many legs are read whole, so that a fault which all legs share always shows. */
  private static final int AUDITED_LEGS = 16;

  private static final int LENGTH = 0;
  private static final int TRIP = 1;
  private static final int BOARD = 2;
  private static final int ALIGHT = 3;
  private static final int FIRST_USE = 4;

  private final Store store;
  private final Memory memory;
  private final LegReader reader;
  private final Timetable timetable;
  private final boolean timed;
  private final ObjectArrayList<Link> links;

  /** Two for each leg. */
  private final IntArrayList ends;

  private final ObjectArrayList<Time> departures;

  /** By leg. For a walk, the arrival is the time that it takes. */
  private final PerStop<Ride> rides;

  /** One for each kind of value, by leg. NaN is unread, and so is all beyond a column's end. */
  private final DoubleArrayList[] columns;

  private final PerStop<Time> transferTimes;
  private long valuesRead;

  LegTable(Store store, LegReader reader) {
    this.store = store;
    this.reader = reader;
    memory = store.budget().memory();
    timetable = reader.timetable;
    timed = timetable.hasTimes();
    links = memory.objectList(0);
    ends = memory.intList();
    departures = memory.objectList(0);
    rides = new PerStop<>(memory, 0);
    transferTimes = new PerStop<>(memory, TIME_BYTES);
    columns = new DoubleArrayList[FIRST_USE + reader.limits.size()];
    Arrays.setAll(columns, column -> memory.doubleList());
  }

  /** The number of the leg along a link between two stops; none if it leaves outside the window. */
  int add(Link link, boolean walk, int from, int to) {
    if (timed) {
      Time departure = walk ? Time.EARLIEST : timetable.departure(count(link));
      if (!walk && timetable.isOutsideWindow(departure)) {
        return NONE;
      }
      memory.reserve(TIME_BYTES);
      departures.add(departure);
    }
    memory.reserve(LINK_BYTES);
    int leg = links.size();
    links.add(link);
    ends.add(from, to);
    if (leg < AUDITED_LEGS) {
      audit(leg);
    }
    return leg;
  }

  Link link(int leg) {
    return links.get(leg);
  }

  /** The link, counted as a value that is about to be read. */
  Link read(int leg) {
    return count(links.get(leg));
  }

  long valuesRead() {
    return valuesRead;
  }

  /** The time aboard. */
  double aboard(int leg) {
    return ride(leg).aboard();
  }

  @Override
  public int from(int leg) {
    return ends.buffer[2 * leg];
  }

  @Override
  public int to(int leg) {
    return ends.buffer[2 * leg + 1];
  }

  @Override
  public double length(int leg) {
    return reader.length == null ? 1 : value(LENGTH, leg);
  }

  @Override
  public double use(int leg, int limit) {
    return value(FIRST_USE + limit, leg);
  }

  @Override
  public boolean isWalk(int leg) {
    return reader.walks != null && !departure(leg).isAfter(Time.EARLIEST);
  }

  @Override
  public Time walkTime(int leg) {
    return ride(leg).arrival();
  }

  @Override
  public Time departure(int leg) {
    return timed ? departures.get(leg) : Time.ZERO;
  }

  @Override
  public Time arrival(int leg) {
    return timed ? ride(leg).arrival() : Time.ZERO;
  }

  @Override
  public int trip(int leg) {
    return reader.trip == null ? NONE : (int) value(TRIP, leg);
  }

  @Override
  public boolean mayBoard(int leg) {
    return reader.board == null || value(BOARD, leg) > 0;
  }

  @Override
  public boolean mayAlight(int leg) {
    return reader.alight == null || value(ALIGHT, leg) > 0;
  }

  @Override
  public Time transferTime(int stop) {
    Time time = timetable.hasTransferTimes() ? transferTimes.get(stop) : timetable.transfer;
    if (time == null) {
      time = timetable.transferTime(Values.of(store.graphNodes().node(stop)));
      transferTimes.put(stop, time);
    }
    return time;
  }

  private double value(int column, int leg) {
    DoubleArrayList values = columns[column];
    double value = leg < values.elementsCount ? values.buffer[leg] : Double.NaN;
    return Double.isNaN(value) ? readValue(column, leg) : value;
  }

  private double readValue(int column, int leg) {
    double value =
        switch (column) {
          case LENGTH -> Objects.requireNonNull(reader.length).amount(read(leg));
          case TRIP -> reader.tripNumber(read(leg));
          case BOARD -> Objects.requireNonNull(reader.board).flag(read(leg)) ? 1 : 0;
          case ALIGHT -> Objects.requireNonNull(reader.alight).flag(read(leg)) ? 1 : 0;
          default -> reader.limits.get(column - FIRST_USE).use().of(this, leg);
        };
    DoubleArrayList values = columns[column];
    int known = values.size();
    if (leg >= known) {
      values.resize(links.size());
      Arrays.fill(values.buffer, known, links.size(), Double.NaN);
    }
    values.buffer[leg] = value;
    return value;
  }

  private Ride ride(int leg) {
    Ride ride = rides.get(leg);
    if (ride == null) {
      memory.reserve(RIDE_BYTES);
      ride =
          reader.walks != null && isWalk(leg)
              ? new Ride(timetable.scale.span(new Stored(reader.walks.duration(), read(leg))), 0)
              : timetable.ride(read(leg), departure(leg));
      rides.put(leg, ride);
    }
    return ride;
  }

  private void audit(int leg) {
    length(leg);
    if (timed) {
      ride(leg);
    }
    if (!isWalk(leg)) {
      mayBoard(leg);
      mayAlight(leg);
    }
    for (int limit = 0; limit < reader.limits.size(); limit++) {
      use(leg, limit);
    }
  }

  private Link count(Link link) {
    valuesRead++;
    store.budget().spend(LinkSource.READ_WORK);
    return link;
  }
}
