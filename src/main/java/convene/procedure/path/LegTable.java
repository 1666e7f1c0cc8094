package convene.procedure.path;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import convene.graph.GrowingArray;
import convene.graph.GrowingDoubles;
import convene.search.Memory;
import convene.search.Shortcut;
import convene.solver.path.Legs;
import convene.solver.path.Objective;
import convene.store.Link;
import convene.store.LinkSource;
import convene.store.Property;
import convene.store.Store;
import convene.store.Values;
import convene.time.Time;
import convene.timetable.Timetable;
import convene.timetable.Timetable.Ride;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbers links as legs. It keeps only their ids, and reads most values when they are first asked
 * for. A value that can no longer be read, as another transaction has deleted its link, is the
 * worst that there is, so that no route takes the leg.
 */
final class LegTable implements Legs {
  /** So many legs are read whole, so that a fault which all legs share always shows. */
  private static final int AUDITED_LEGS = 16;

  private static final int MANY_CONSTRAINTS = 4;

  private static final Ride ENDLESS_RIDE = new Ride(Time.LATEST, Double.POSITIVE_INFINITY);

  private static final int LENGTH = 0;
  private static final int TRIP = 1;
  private static final int BOARD = 2;
  private static final int ALIGHT = 3;
  private static final int ABOARD = 4;
  private static final int SEQUENCE = 5;
  private static final int NEXT_SEQUENCE = 6;
  private static final int FIRST_USE = 7;

  private final Store store;

  private final LegCosts costs;
  private final Timetable timetable;
  private final boolean forCheck;
  private final boolean timed;
  private final boolean limitsTimeAboard;

  /** Null unless length is the objective. */
  private final @Nullable Property lengthsAhead;

  private final LongArrayList ids;

  /** Two for each leg. */
  private final IntArrayList ends;

  private final TimeColumn departures;

  /** For a walk, the time that it takes. */
  private final TimeColumn arrivals;

  private final GrowingDoubles[] columns;
  private final GrowingArray<Time> transferTimes;
  private final GrowingDoubles nodeWeights;
  private long valuesRead;

  // The values of one leg are mostly asked for in a row.
  private int lastLeg = NONE;
  private @Nullable Link lastLink;

  /** A table {@code forCheck} reads the store, even where the search has read a copy. */
  LegTable(Store store, Timetable timetable, LegCosts costs, boolean forCheck) {
    this.forCheck = forCheck;
    this.store = store;
    this.costs = costs;
    Memory memory = store.budget().memory();
    this.timetable = timetable;
    timed = timetable.hasTimes();
    limitsTimeAboard = store.config().has(PathQuery.MAX_TRAVEL_TIME);
    lengthsAhead =
        store.config().get(PathQuery.OBJECTIVE) == Objective.LENGTH ? costs.length : null;

    ids = memory.longList();
    ends = memory.intList();
    departures = new TimeColumn(memory);
    arrivals = new TimeColumn(memory);
    transferTimes = new GrowingArray<>(memory, Time.BYTES);
    nodeWeights = new GrowingDoubles(memory, Double.NaN);
    columns = new GrowingDoubles[FIRST_USE + costs.limits.size()];
    Arrays.setAll(columns, column -> new GrowingDoubles(memory, Double.NaN));
  }

  /** The number of the leg along a link between two stops; none if it leaves outside the window. */
  int add(Link link, boolean walk, int from, int to) {
    Time departure = !timed || walk ? Time.EARLIEST : timetable.departure(count(link));
    if (timed && !walk && timetable.isOutsideWindow(departure)) {
      return NONE;
    }
    int leg = add(link.id(), departure, from, to);
    lastLeg = leg;
    lastLink = link;
    if (leg < AUDITED_LEGS) {
      audit(leg);
    }
    return leg;
  }

  /** Numbers a link whose departure is in hand, and reads nothing of it. */
  int add(long link, Time departure, int from, int to) {
    int leg = ids.size();
    ids.add(link);
    ends.add(from, to);
    if (timed) {
      departures.set(leg, departure);
    }
    return leg;
  }

  /** Reads ahead what {@link #add} will ask of a link, and perhaps {@link #readLengthAhead} too. */
  void prepare(Link link, boolean withLength) {
    if (timed) {
      link.readAhead(timetable.legTimes().departure());
    }
    if (withLength && lengthsAhead != null) {
      link.readAhead(lengthsAhead);
    }
  }

  /**
   * For the leg that was just added, while its link is in hand. A bad value is left for the search
   * to meet.
   */
  void readLengthAhead(int leg) {
    if (lengthsAhead != null) {
      columns[LENGTH].set(leg, lengthsAhead.amountOrNaN(read(leg)));
    }
  }

  int size() {
    return ids.size();
  }

  long id(int leg) {
    return ids.get(leg);
  }

  private Link link(int leg) {
    if (leg != lastLeg || lastLink == null) {
      LinkSource source = timetable.source(isWalk(leg));
      lastLink = (forCheck ? source.stored() : source).link(id(leg));
      lastLeg = leg;
    }
    return lastLink;
  }

  /** The link, counted as a value that is about to be read. */
  Link read(int leg) {
    return count(link(leg));
  }

  long valuesRead() {
    return valuesRead;
  }

  /** The time aboard. */
  double aboard(int leg) {
    readRide(leg);
    return columns[ABOARD].get(leg);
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
    double own = costs.length == null ? 1 : value(LENGTH, leg);
    return costs.nodeWeight == null ? own : own + nodeWeight(costs.nodeWeight, to(leg));
  }

  private double nodeWeight(Property property, int stop) {
    if (Double.isNaN(nodeWeights.get(stop))) {
      valuesRead++;
      nodeWeights.set(
          stop,
          Store.unlessDeleted(
              () -> property.amount(Values.of(store.graphNodes().node(stop))),
              Double.POSITIVE_INFINITY));
    }
    return nodeWeights.get(stop);
  }

  @Override
  public long lot(int leg) {
    return Legs.lotOf(id(leg));
  }

  @Override
  public double use(int leg, int limit) {
    return value(FIRST_USE + limit, leg);
  }

  @Override
  public boolean isRead(int leg) {
    return arrivals.has(leg);
  }

  @Override
  public boolean isWalk(int leg) {
    return timetable.walks != null && !departure(leg).isAfter(Time.EARLIEST);
  }

  @Override
  public Time walkTime(int leg) {
    return arrival(leg);
  }

  @Override
  public Time departure(int leg) {
    return timed ? departures.get(leg) : Time.ZERO;
  }

  @Override
  public Time arrival(int leg) {
    if (!timed) {
      return Time.ZERO;
    }
    readRide(leg);
    return arrivals.get(leg);
  }

  @Override
  public int trip(int leg) {
    return timetable.trips.trip == null ? NONE : (int) value(TRIP, leg);
  }

  @Override
  public int sequence(int leg) {
    return hasSequence(leg) ? (int) value(SEQUENCE, leg) : NONE;
  }

  @Override
  public int nextSequence(int leg) {
    return hasSequence(leg) ? (int) value(NEXT_SEQUENCE, leg) : NONE;
  }

  private boolean hasSequence(int leg) {
    return timetable.trips.sequence != null && trip(leg) != NONE;
  }

  @Override
  public boolean mayBoard(int leg) {
    return timetable.board == null || value(BOARD, leg) > 0;
  }

  @Override
  public boolean mayAlight(int leg) {
    return timetable.alight == null || value(ALIGHT, leg) > 0;
  }

  @Override
  public Time transferTime(int stop) {
    return timetable.transferTime == null
        ? timetable.minTransferTime
        : transferTimes.computeIfAbsent(stop, this::readTransferTime);
  }

  private Time readTransferTime(int stop) {
    return Store.unlessDeleted(
        () ->
            Objects.requireNonNull(
                timetable.changeAt(
                    forCheck
                        ? Values.of(store.graphNodes().node(stop))
                        : store.copiedValues(stop))),
        Time.LATEST);
  }

  private double value(int column, int leg) {
    double value = columns[column].get(leg);
    if (Double.isNaN(value)) {
      double worst = column == LENGTH || column >= FIRST_USE ? Double.POSITIVE_INFINITY : NONE;
      value = Store.unlessDeleted(() -> readValue(column, leg), worst);
      columns[column].set(leg, value);
    }
    return value;
  }

  private double readValue(int column, int leg) {
    return switch (column) {
      case LENGTH -> Objects.requireNonNull(costs.length).amount(read(leg));
      case TRIP -> timetable.trips.number(read(leg));
      case SEQUENCE -> timetable.trips.place(read(leg));
      case NEXT_SEQUENCE ->
          timetable.trips.nextPlace(
              read(leg), link(leg).start() != store.graphNodes().id(from(leg)));
      case BOARD -> Timetable.allows(timetable.board, read(leg)) ? 1 : 0;
      case ALIGHT -> Timetable.allows(timetable.alight, read(leg)) ? 1 : 0;
      default -> readUse(column - FIRST_USE, leg);
    };
  }

  /** A leg that has passed the first of many constraints is mostly asked for all the others. */
  private double readUse(int limit, int leg) {
    if (limit == 1
        && costs.constraints.size() >= Math.max(2, Shortcut.BULK_READS.from(MANY_CONSTRAINTS))
        && !Double.isNaN(columns[FIRST_USE].get(leg))) {
      double[] uses = costs.plainUses(read(leg));
      valuesRead += uses.length / 2;
      for (int other = limit; other < uses.length; other++) {
        columns[FIRST_USE + other].set(leg, uses[other]);
      }
      if (!Double.isNaN(uses[limit])) {
        return uses[limit];
      }
    }
    return costs.limits.get(limit).use().of(this, leg);
  }

  private void readRide(int leg) {
    if (!arrivals.has(leg)) {
      Ride ride = Store.unlessDeleted(() -> ride(leg), ENDLESS_RIDE);
      arrivals.set(leg, ride.arrival());
      if (limitsTimeAboard) {
        columns[ABOARD].set(leg, ride.aboard());
      }
    }
  }

  private Ride ride(int leg) {
    return isWalk(leg)
        ? new Ride(timetable.scale.span(timetable.storedWalkTime(read(leg))), 0)
        : timetable.ride(read(leg), departure(leg));
  }

  private void audit(int leg) {
    length(leg);
    arrival(leg);
    if (!isWalk(leg)) {
      sequence(leg);
      mayBoard(leg);
      mayAlight(leg);
    }
    for (int limit = 0; limit < costs.limits.size(); limit++) {
      use(leg, limit);
    }
  }

  private Link count(Link link) {
    valuesRead++;
    store.budget().spend(LinkSource.READ_WORK);
    return link;
  }
}
