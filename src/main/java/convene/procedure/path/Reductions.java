package convene.procedure.path;

import convene.cache.Copy;
import convene.call.Config;
import convene.call.Keys;
import convene.call.Range;
import convene.search.Shortcut;
import convene.solver.path.Objective;
import convene.solver.path.PairQuery;
import convene.solver.path.reduction.ArrivalReduction;
import convene.solver.path.reduction.LengthReduction;
import convene.solver.path.reduction.NetworkReduction;
import convene.store.Property;
import convene.store.Store;
import convene.timetable.Timetable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how the legs are narrowed for a call that asks for each pair's best route alone.
 *
 * <p>In the store, a search reads stop by stop until a reduction pays. A copy has the legs in
 * arrays, so there the reduction can have a <em>head start</em>.
 */
record Reductions(
    Store store, Timetable timetable, LegCosts costs, PathReader network, PairQuery query) {
  /** Even with a head start so many legs are read as usual, to show a fault that all legs share. */
  static final int LEAST_READS = 100;

  /** Making room for a search on a map costs about as much as one read for so many junctions. */
  private static final int JUNCTIONS_PER_READ = 64;

  /** Null if the solver's own choice will do. */
  @Nullable NetworkReduction usual() {
    return isForArrival() ? byArrival(false) : null;
  }

  /** Null unless the call has a copy that allows it. */
  @Nullable NetworkReduction withHeadStart() {
    if (!mayReadOtherLegs() || !Shortcut.HEAD_START.isTaken(true)) {
      return null;
    }
    if (isForArrival()) {
      return timetable.sortedLegs() == null ? null : byArrival(true);
    }
    RoadMap map = roadMap();
    if (map == null) {
      return null;
    }
    int firstReads =
        Shortcut.LENGTH_REDUCTION.from(LEAST_READS + map.copy().nodeCount() / JUNCTIONS_PER_READ);
    var roads = new MappedRoads(map, store, network.legs());
    return new LengthReduction(
        network, roads, query, firstReads, store.budget(), store.budget().memory());
  }

  private boolean isForArrival() {
    return query.options().objective() == Objective.ARRIVAL;
  }

  private NetworkReduction byArrival(boolean headStart) {
    return new ArrivalReduction(
        network, SortedDepartures.of(store, timetable, network, headStart), query, store.budget());
  }

  /**
   * A head start reads other legs than the usual search does. That changes nothing where lots
   * settle the ties, and no leg has a bad value.
   */
  private boolean mayReadOtherLegs() {
    Stream<String> amounts =
        Stream.concat(
            costs.constraints.stream(), Stream.ofNullable(costs.length).map(Property::name));
    return query.drawsLots()
        && costs.nodeWeight == null
        && amounts.allMatch(name -> store.isCopiedWithin(name, Range.NON_NEGATIVE));
  }

  /** Null unless the copy has just the call's legs, and both of its stops. */
  private @Nullable RoadMap roadMap() {
    Config config = store.config();
    if (costs.length == null
        || timetable.walks != null
        || Stream.of(Keys.WHERE, Keys.NODE_LABELS, Keys.EXCLUDED_NODES).anyMatch(config::has)) {
      return null;
    }
    RoadMap map =
        store.derived(new RoadMap.Maker(config.get(Keys.ORIENTATION), costs.length.name()));
    return map != null && isOn(map, query.sources()[0]) && isOn(map, query.targets()[0])
        ? map
        : null;
  }

  private boolean isOn(RoadMap map, int stop) {
    return map.copy().node(store.graphNodes().id(stop)) != Copy.ABSENT;
  }
}
