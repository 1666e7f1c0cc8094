package convene.procedure.path;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import convene.call.Orientation;
import convene.graph.GrowingArray;
import convene.graph.LinkedLists;
import convene.search.Shortcut;
import convene.solver.path.Legs;
import convene.solver.path.Network;
import convene.store.Link;
import convene.store.LinkSource;
import convene.store.Nodes;
import convene.store.Store;
import convene.timetable.DepartureScan;
import convene.timetable.Timetable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;

/**
 * The legs in the store, read when a search first asks for those of a stop. A leg that is met from
 * both of its ends is read once.
 */
final class PathReader implements Network {
  private static final int LIST_BYTES = 24;

  /** The legs that are read stop by stop before a scan of all is considered. */
  private static final int LEAST_MET = 5_000;

  final DepartureScan scan;

  private final Store store;
  private final Nodes nodes;
  private final Timetable timetable;
  private final LegTable legs;
  private final Side leaving;
  private final Side arriving;

  /** The legs met at the stop that is being read. */
  private final IntArrayList found;

  private long outsideWindow;
  private long ruledOut;

  PathReader(Store store, Timetable timetable, LegCosts costs, Orientation orientation) {
    this.store = store;
    this.nodes = store.graphNodes();
    this.timetable = timetable;
    this.legs = new LegTable(store, timetable, costs, /* forCheck= */ false);

    this.scan = new DepartureScan(timetable, Shortcut.ARRIVAL_REDUCTION, LEAST_MET);
    this.found = store.budget().memory().intList();
    Direction onward = orientation.onward();

    this.leaving = new Side(onward);
    this.arriving = new Side(onward.reverse());
  }

  @Override
  public LegTable legs() {
    return legs;
  }

  @Override
  public int @Nullable [] leaving(int stop, long most) {
    return leaving.at(stop, most);
  }

  @Override
  public int[] leavingKnown(int stop) {
    int[] all = leaving.lists.get(stop);
    if (all != null) {
      return all;
    }
    found.elementsCount = 0;
    return leaving.withHandedOver(stop);
  }

  /** Reads them anew, as legs of their own. */
  int[] walksFrom(int stop, LinkSource source) {
    var walks = new IntArrayList(0);
    long id = nodes.id(stop);
    Consumer<Link> keep =
        link -> {
          int other = nodes.number(link.other(id));
          if (other != Nodes.OUTSIDE) {
            walks.add(legs.add(link, true, stop, other));
          }
        };
    return store.read(
        () -> {
          source.expand(id, leaving.direction, keep);
          return walks.toArray();
        });
  }

  @Override
  public int @Nullable [] arriving(int stop, long most) {
    return arriving.at(stop, most);
  }

  @Override
  public long reads() {
    return scan.met() + legs.valuesRead();
  }

  /** The links read so far that leave before {@code from} or after {@code to}. */
  long outsideWindow() {
    return outsideWindow;
  }

  /** The links read so far whose other end is not in the call's graph. */
  long ruledOut() {
    return ruledOut;
  }

  /** The legs from each stop, or those to it. */
  private final class Side {
    private final Direction direction;
    private final GrowingArray<int[]> lists = new GrowingArray<>(store.budget().memory(), 0);

    /** For the stops without a list, those of their legs that the other side has read. */
    private final LinkedLists handedOver = new LinkedLists(store.budget(), store.budget().memory());

    /** Of the stops that were given up on. */
    private final LongIntHashMap hubDegrees = store.budget().memory().longIntMap();

    Side(Direction direction) {
      this.direction = direction;
    }

    int @Nullable [] at(int stop, long most) {
      int[] list = lists.get(stop);
      return list != null
              || hubDegrees.getOrDefault(stop, 0) > most
              || !store.read(() -> read(stop, most))
          ? list
          : lists.get(stop);
    }

    private boolean read(int stop, long most) {
      found.elementsCount = 0;
      if (!expand(stop, most)) {
        return false;
      }
      if (timetable.walks != null) {
        timetable.walks.expand(nodes.id(stop), direction, link -> add(link, true, stop));
      }
      for (int i = 0; i < found.size(); i++) {
        int leg = found.get(i);
        opposite().handedOver.add(this == leaving ? legs.to(leg) : legs.from(leg), leg);
      }
      lists.put(stop, withHandedOver(stop));
      store.budget().memory().reserve(LIST_BYTES + (long) Integer.BYTES * found.size());
      return true;
    }

    /** The legs that were found, and those that the other side has read for this stop. */
    private int[] withHandedOver(int stop) {
      handedOver.forEach(stop, found::add);
      boolean sorts = this == leaving && timetable.hasTimes();
      return sorts ? legs.byDeparture(found.toArray(), store.budget()) : found.toArray();
    }

    private boolean expand(int stop, long most) {
      if (timetable.legs.expandAtMost(
          most,
          nodes.id(stop),
          direction,
          link -> prepare(link, stop),
          link -> add(link, false, stop))) {
        return true;
      }
      long degree = timetable.legs.degree(nodes.id(stop), direction);
      hubDegrees.put(stop, (int) Math.min(degree, Integer.MAX_VALUE));
      return false;
    }

    /** Reads ahead what {@link #add} will ask for. */
    private void prepare(Link link, int stop) {
      int other = nodes.known(link.other(nodes.id(stop)));
      if (other == Nodes.OUTSIDE || opposite().lists.get(other) == null) {
        legs.prepare(link, other == Nodes.OUTSIDE || lists.get(other) == null);
      }
    }

    private void add(Link link, boolean walk, int stop) {
      scan.note(link);
      boolean outward = this == leaving;
      int other = nodes.number(link.other(nodes.id(stop)));
      if (other == Nodes.OUTSIDE) {
        ruledOut++;
      } else if (opposite().lists.get(other) == null) {
        int leg = legs.add(link, walk, outward ? stop : other, outward ? other : stop);
        if (leg == Legs.NONE) {
          outsideWindow++;
        } else {
          found.add(leg);
          if (lists.get(other) == null) {
            legs.readLengthAhead(leg);
          }
        }
      }
    }

    private Side opposite() {
      return this == leaving ? arriving : leaving;
    }
  }
}
