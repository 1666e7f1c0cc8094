package convene.procedure.path;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import convene.call.Keys;
import convene.call.Orientation;
import convene.search.Memory;
import convene.solver.path.Legs;
import convene.solver.path.Network;
import convene.solver.path.PerStop;
import convene.store.Link;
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
  private static final int LIST_BYTES = 24;

  /** No scan is tried before this many links were read, as their ids tell how many there are. */
  private static final int LEAST_BEFORE_SCAN = 1_000;

  /**
   * A scan is tried once one link in this many has been read stop by stop. It takes about a sixth
   * of the time per link, and a search that has come so far mostly goes much further.
   */
  private static final int SCAN_SHARE = 12;

  private final Store store;
  private final Nodes nodes;
  private final LegReader reader;
  private final LegTable legs;
  private final Side leaving;
  private final Side arriving;

  /** The legs met at the stop that is being read. */
  private final IntArrayList found;

  private long met;
  private long outsideWindow;
  private long ruledOut;
  private long loadedCount;
  private long highestId;
  private boolean mayScan;

  /**
   * Whether every ride has been handed over to both sides, so that no stop need be read for one.
   */
  private boolean loaded;

  PathReader(Store store, LegReader reader) {
    this.store = store;
    this.nodes = store.graphNodes();
    this.reader = reader;
    this.legs = new LegTable(store, reader);

    this.found = store.budget().memory().intList();
    Direction onward = store.config().get(Keys.ORIENTATION).onward();
    this.mayScan = !reader.timetable.hasTimes();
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
    int[] all = loaded ? leaving(stop) : leaving.lists.get(stop);
    if (all != null) {
      return all;
    }
    found.elementsCount = 0;
    return leaving.withHandedOver(stop);
  }

  /** Takes these as all the rides there are, with those that it was given before. */
  void load(List<Link> links) {
    if (!loaded) {
      leaving.handedOver.clear();
      arriving.handedOver.clear();
      loaded = true;
    }
    leaving.lists.clear();
    arriving.lists.clear();
    Orientation orientation = store.config().get(Keys.ORIENTATION);
    for (Link link : links) {
      int start = nodes.number(link.start());
      int end = nodes.number(link.end());
      if (start != Nodes.OUTSIDE && end != Nodes.OUTSIDE && orientation.allows(true)) {
        handOver(legs.add(link, false, start, end));
      }
      if (start != Nodes.OUTSIDE && end != Nodes.OUTSIDE && orientation.allows(false)) {
        handOver(legs.add(link, false, end, start));
      }
    }
    loadedCount += links.size();
  }

  @Override
  public int @Nullable [] arriving(int stop, long most) {
    return arriving.at(stop, most);
  }

  @Override
  public long reads() {
    return met + legs.valuesRead();
  }

  /** The links read so far, once for each end from which they were. */
  long met() {
    return met + loadedCount;
  }

  /** The links read so far that leave before {@code from} or after {@code to}. */
  long outsideWindow() {
    return outsideWindow;
  }

  /** The links read so far whose other end is not in the call's graph. */
  long ruledOut() {
    return ruledOut;
  }

  private void handOver(int leg) {
    if (leg != Legs.NONE) {
      leaving.takeOver(leg);
      arriving.takeOver(leg);
    }
  }

  /** Without times a stop has few legs, and finding each stop costs more than reading them. */
  private void scanIfWorthIt() {
    if (mayScan && met >= LEAST_BEFORE_SCAN && met * SCAN_SHARE >= highestId) {
      mayScan = false;
      Memory memory = store.budget().memory().share();
      var all = new ArrayList<Link>();
      boolean whole =
          reader.source.scanAtMost(
              4 * SCAN_SHARE * met,
              link -> {
                memory.reserve(LegTable.LINK_BYTES);
                all.add(link);
              });
      memory.releaseAll();
      if (whole) {
        load(all);
      }
    }
  }

  /** The legs from each stop, or those to it. */
  private final class Side {
    private final Direction direction;
    private final PerStop<int[]> lists = new PerStop<>(store.budget().memory(), 0);

    /** For a stop without a list, the newest of its legs that the other side has read, plus one. */
    private final IntArrayList handedOver = store.budget().memory().intList();

    /** For each of those legs, the one that was handed over before it. */
    private final IntArrayList siblings = store.budget().memory().intList();

    /** Of the stops that were given up on. */
    private final LongIntHashMap hubDegrees = store.budget().memory().longIntMap();

    Side(Direction direction) {
      this.direction = direction;
    }

    int @Nullable [] at(int stop, long most) {
      int[] list = lists.get(stop);
      if (list != null) {
        return list;
      }
      boolean inMemory = loaded && reader.walks == null;
      return (inMemory ? read(stop, most) : store.read(() -> read(stop, most)))
          ? lists.get(stop)
          : null;
    }

    private boolean read(int stop, long most) {
      scanIfWorthIt();
      found.elementsCount = 0;
      if (!loaded && (hubDegrees.getOrDefault(stop, 0) > most || !expand(stop, most))) {
        return false;
      }
      if (reader.walks != null) {
        reader.walks.source().expand(nodes.id(stop), direction, link -> add(link, true, stop));
      }
      for (int i = 0; i < found.size() && !loaded; i++) {
        opposite().takeOver(found.get(i));
      }
      lists.put(stop, withHandedOver(stop));
      store.budget().memory().reserve(LIST_BYTES + (long) Integer.BYTES * found.size());
      return true;
    }

    /** The legs that were found, and those that the other side has read for this stop. */
    private int[] withHandedOver(int stop) {
      for (int leg = newestHandedOver(stop); leg != Legs.NONE; leg = siblings.get(leg)) {
        store.budget().spend(4);
        found.add(leg);
      }
      boolean sorts = this == leaving && reader.timetable.hasTimes();
      return sorts ? legs.byDeparture(found.toArray(), store.budget()) : found.toArray();
    }

    private boolean expand(int stop, long most) {
      long outsideWindowBefore = outsideWindow;
      long ruledOutBefore = ruledOut;
      if (reader.source.expandAtMost(
          most, nodes.id(stop), direction, link -> add(link, false, stop))) {
        return true;
      }
      long degree = reader.source.degree(nodes.id(stop), direction);
      hubDegrees.put(stop, (int) Math.min(degree, Integer.MAX_VALUE));
      outsideWindow = outsideWindowBefore;
      ruledOut = ruledOutBefore;
      return false;
    }

    private void add(Link link, boolean walk, int stop) {
      met++;
      highestId = Math.max(highestId, link.id());
      boolean outward = this == leaving;
      int other = nodes.number(link.other(nodes.id(stop)));
      if (other == Nodes.OUTSIDE) {
        ruledOut++;
      } else if (loaded || opposite().lists.get(other) == null) {
        int leg = legs.add(link, walk, outward ? stop : other, outward ? other : stop);
        if (leg == Legs.NONE) {
          outsideWindow++;
        } else {
          found.add(leg);
        }
      }
    }

    private void takeOver(int leg) {
      store.budget().spend(4);
      int stop = this == leaving ? legs.from(leg) : legs.to(leg);
      if (leg >= siblings.size()) {
        siblings.resize(leg + 1);
      }
      siblings.set(leg, newestHandedOver(stop));
      if (stop >= handedOver.size()) {
        handedOver.resize(stop + 1);
      }
      handedOver.set(stop, leg + 1);
    }

    private int newestHandedOver(int stop) {
      return stop < handedOver.size() ? handedOver.get(stop) - 1 : Legs.NONE;
    }

    private Side opposite() {
      return this == leaving ? arriving : leaving;
    }
  }
}
