package convene.procedure.path;

import com.carrotsearch.hppc.LongIntHashMap;
import convene.call.Keys;
import convene.solver.path.Leg;
import convene.solver.path.Network;
import convene.solver.path.PerStop;
import convene.store.Link;
import convene.store.LinkSource;
import convene.store.Nodes;
import convene.store.Store;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;

/**
 * The legs in the store, read when a search first asks for those of a stop. A leg that is met from
 * both of its ends is read once.
 */
final class PathReader implements Network {
  private static final int LIST_BYTES = 48;

  private final Store store;
  private final Nodes nodes;
  private final LinkSource source;
  private final LegReader reader;
  private final Side leaving;
  private final Side arriving;
  private long met;
  private long outsideWindow;
  private long ruledOut;

  PathReader(Store store, LinkSource source, LegReader reader) {
    this.store = store;
    this.nodes = store.graphNodes();
    this.source = source;
    this.reader = reader;
    Direction onward = store.config().get(Keys.ORIENTATION).onward();
    this.leaving = new Side(onward);
    this.arriving = new Side(onward.reverse());
  }

  @Override
  public @Nullable List<Leg> leaving(int stop, long most) {
    return leaving.legs(stop, most);
  }

  @Override
  public @Nullable List<Leg> arriving(int stop, long most) {
    return arriving.legs(stop, most);
  }

  @Override
  public long reads() {
    return met + reader.valuesRead();
  }

  /** The relationships read so far, once for each end from which they were. */
  long met() {
    return met;
  }

  /** The relationships read so far that leave before {@code from} or arrive after {@code to}. */
  long outsideWindow() {
    return outsideWindow;
  }

  /** The relationships read so far whose other end is not in the call's graph. */
  long ruledOut() {
    return ruledOut;
  }

  /** The legs from each stop, or those to it. */
  private final class Side {
    private final Direction direction;
    private final PerStop<List<Leg>> lists = new PerStop<>(store.budget().memory(), 0);

    /** For a stop without a list, the newest of its legs that the other side has read. */
    private final PerStop<StoredLeg> handedOver = new PerStop<>(store.budget().memory(), 0);

    /** Of the stops that were given up on. */
    private final LongIntHashMap hubDegrees = store.budget().memory().longIntMap();

    Side(Direction direction) {
      this.direction = direction;
    }

    @Nullable List<Leg> legs(int stop, long most) {
      if (lists.get(stop) == null) {
        store.read(() -> read(stop, most));
      }
      return lists.get(stop);
    }

    private boolean read(int stop, long most) {
      if (hubDegrees.getOrDefault(stop, 0) > most) {
        return false;
      }
      var legs = new ArrayList<Leg>();
      long outsideWindowBefore = outsideWindow;
      long ruledOutBefore = ruledOut;
      if (!source.expandAtMost(most, nodes.id(stop), direction, found -> add(found, stop, legs))) {
        long degree = source.degree(nodes.id(stop), direction);
        hubDegrees.put(stop, (int) Math.min(degree, Integer.MAX_VALUE));
        outsideWindow = outsideWindowBefore;
        ruledOut = ruledOutBefore;
        return false;
      }
      for (Leg leg : legs) {
        opposite().takeOver((StoredLeg) leg);
      }
      for (StoredLeg leg = handedOver.get(stop); leg != null; leg = leg.sibling) {
        store.budget().spend(4);
        legs.add(leg);
      }
      if (this == leaving && reader.timetable() != null) {
        legs.sort(Leg.byDeparture(store.budget()));
      }
      store.budget().memory().reserve(LIST_BYTES);
      lists.put(stop, legs);
      return true;
    }

    private void add(Link link, int stop, List<Leg> legs) {
      met++;
      boolean outward = this == leaving;
      int other = nodes.number(link.other(nodes.id(stop)));
      if (other == Nodes.OUTSIDE) {
        ruledOut++;
      } else if (opposite().lists.get(other) == null) {
        Leg leg = reader.read(link, outward ? stop : other, outward ? other : stop);
        if (leg == null) {
          outsideWindow++;
        } else {
          legs.add(leg);
        }
      }
    }

    private void takeOver(StoredLeg leg) {
      store.budget().spend(4);
      int stop = this == leaving ? leg.from() : leg.to();
      leg.sibling = handedOver.get(stop);
      handedOver.put(stop, leg);
    }

    private Side opposite() {
      return this == leaving ? arriving : leaving;
    }
  }
}
