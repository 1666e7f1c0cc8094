package convene.solver.path.reduction;

import convene.solver.path.Legs;
import convene.solver.path.Network;
import org.jspecify.annotations.Nullable;

/**
 * The legs of a {@link Network} as far as Dijkstra's search needs them: their ends and lengths.
 * Roads and their junctions may have other numbers than the network's legs and stops.
 */
public interface Roads {
  /** The roads from a junction; null if that is a hub. Callers must not change the arrays. */
  int @Nullable [] leaving(int junction);

  /** The roads to a junction; null if that is a hub. */
  int @Nullable [] arriving(int junction);

  /** See {@link Network#leavingKnown}. */
  int[] leavingKnown(int junction);

  int from(int road);

  int to(int road);

  double length(int road);

  /** The junction that is this source or target of the network. */
  int junction(int stop);

  /** The network's leg along a road. */
  int leg(int road);

  /** The network itself, which is read as far as it is asked. */
  static Roads of(Network network) {
    Legs legs = network.legs();
    return new Roads() {
      @Override
      public int @Nullable [] leaving(int junction) {
        return network.leaving(junction, Network.HUB_LEGS);
      }

      @Override
      public int @Nullable [] arriving(int junction) {
        return network.arriving(junction, Network.HUB_LEGS);
      }

      @Override
      public int[] leavingKnown(int junction) {
        return network.leavingKnown(junction);
      }

      @Override
      public int from(int road) {
        return legs.from(road);
      }

      @Override
      public int to(int road) {
        return legs.to(road);
      }

      @Override
      public double length(int road) {
        return legs.length(road);
      }

      @Override
      public int junction(int stop) {
        return stop;
      }

      @Override
      public int leg(int road) {
        return road;
      }
    };
  }
}
