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

  @Override
  public int[] leaving(int junction) {
    return map.leaving()[junction];
  }

  @Override
  public int[] arriving(int junction) {
    return map.arriving()[junction];
  }

  @Override
  public int[] leavingKnown(int junction) {
    return leaving(junction);
  }

  @Override
  public int from(int road) {
    return map.from()[road];
  }

  @Override
  public int to(int road) {
    return map.to()[road];
  }

  @Override
  public double length(int road) {
    return map.lengths()[road];
  }

  @Override
  public int junction(int stop) {
    return map.copy().node(nodes.id(stop));
  }

  @Override
  public int leg(int road) {
    int leg = legByRoad.getOrDefault(road, Legs.NONE);
    if (leg == Legs.NONE) {
      long id = map.copy().id(map.relationships()[road]);
      leg = legs.add(id, Time.EARLIEST, stop(from(road)), stop(to(road)));
      legByRoad.put(road, leg);
    }
    return leg;
  }

  private int stop(int junction) {
    return nodes.number(map.copy().nodeId(junction));
  }
}
