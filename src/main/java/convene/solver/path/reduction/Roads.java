package convene.solver.path.reduction;

import convene.solver.path.Legs;
import convene.solver.path.Network;
import org.jspecify.annotations.Nullable;

/**
 * The legs of a {@link Network} as far as Dijkstra's search needs them: their ends and lengths.
 * Roads and their junctions may have other numbers than the network's legs and stops.
 */
public interface Roads {
  /** The roads at one junction, each with the junction at its other end. */
  interface Fan {
    int size();

    int road(int index);

    int other(int index);

    double length(int index);
  }

  /** Null if the junction is a hub. */
  @Nullable Fan leaving(int junction);

  /** Null if the junction is a hub. */
  @Nullable Fan arriving(int junction);

  /** See {@link Network#leavingKnown}. */
  Fan leavingKnown(int junction);

  /** How many junctions there are known to be. A search makes room for so many at once. */
  int knownJunctions();

  /** The junction that is this stop of the network. */
  int junction(int stop);

  /** The network's leg along a road. */
  int leg(int road);

  /** The network itself, which is read as far as it is asked. */
  static Roads of(Network network) {
    record LegFan(Legs legs, int[] some, boolean leaving) implements Fan {
      @Override
      public int size() {
        return some.length;
      }

      @Override
      public int road(int index) {
        return some[index];
      }

      @Override
      public int other(int index) {
        return leaving ? legs.to(some[index]) : legs.from(some[index]);
      }

      @Override
      public double length(int index) {
        return legs.length(some[index]);
      }
    }

    return new Roads() {
      @Override
      public @Nullable Fan leaving(int junction) {
        int[] some = network.leaving(junction, Network.HUB_LEGS);
        return some == null ? null : new LegFan(network.legs(), some, true);
      }

      @Override
      public @Nullable Fan arriving(int junction) {
        int[] some = network.arriving(junction, Network.HUB_LEGS);
        return some == null ? null : new LegFan(network.legs(), some, false);
      }

      @Override
      public Fan leavingKnown(int junction) {
        return new LegFan(network.legs(), network.leavingKnown(junction), true);
      }

      @Override
      public int knownJunctions() {
        return 0;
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
