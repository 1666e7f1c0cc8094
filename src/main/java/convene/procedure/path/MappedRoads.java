package convene.procedure.path;

import com.carrotsearch.hppc.LongIntHashMap;
import convene.solver.path.Legs;
import convene.solver.path.reduction.Roads;
import convene.store.Nodes;
import convene.store.Store;
import convene.time.Time;

/** A copy's {@link RoadMap} for one call. A road becomes a leg only when the search needs it. */
final class MappedRoads implements Roads {
  private final RoadMap map;
  private final Nodes nodes;
  private final LegTable legs;
  private final LongIntHashMap legByRoad;

  MappedRoads(RoadMap map, Store store, LegTable legs) {
    this.map = map;
    this.nodes = store.graphNodes();
    this.legs = legs;
    legByRoad = store.budget().memory().longIntMap();
  }

  private record Slice(RoadMap.Side side, int first, int size) implements Fan {
    static Slice at(RoadMap.Side side, int junction) {
      int first = side.firsts()[junction];
      return new Slice(side, first, side.firsts()[junction + 1] - first);
    }

    @Override
    public int road(int index) {
      return side.roads()[first + index];
    }

    @Override
    public int other(int index) {
      return side.others()[first + index];
    }

    @Override
    public double length(int index) {
      return side.lengths()[first + index];
    }
  }

  @Override
  public Fan leaving(int junction) {
    return Slice.at(map.leaving(), junction);
  }

  @Override
  public Fan arriving(int junction) {
    return Slice.at(map.arriving(), junction);
  }

  @Override
  public Fan leavingKnown(int junction) {
    return leaving(junction);
  }

  @Override
  public int knownJunctions() {
    return map.junctions().length;
  }

  @Override
  public int junction(int stop) {
    return map.junctions()[map.copy().node(nodes.id(stop))];
  }

  @Override
  public int leg(int road) {
    int leg = legByRoad.getOrDefault(road, Legs.NONE);
    if (leg == Legs.NONE) {
      int relationship = road / 2;
      boolean against = road % 2 == 1;
      int start = nodes.number(map.copy().start(relationship));
      int end = nodes.number(map.copy().end(relationship));
      leg =
          legs.add(
              map.copy().id(relationship),
              Time.EARLIEST,
              against ? end : start,
              against ? start : end);
      legByRoad.put(road, leg);
    }
    return leg;
  }
}
