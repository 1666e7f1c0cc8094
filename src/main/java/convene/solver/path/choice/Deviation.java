package convene.solver.path.choice;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import convene.search.Memory;
import convene.solver.path.Legs;
import convene.solver.path.Route;
import convene.solver.path.exact.PairSearches.Round;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The routes that follow an earlier one for some steps and then leave it, as in Yen's and Lawler's
 * methods for the k best solutions. No two deviations have a route in common.
 */
final class Deviation {
  private static final int BYTES = 96;

  /** A route that has been split off, with the place of each of its stops. */
  static final class Trunk {
    final int[] route;
    private final Legs legs;
    private final boolean byStops;
    private final LongIntHashMap places;

    /** {@code byStops} makes all legs between the same two stops one step. */
    Trunk(int[] route, Legs legs, boolean byStops, Memory memory) {
      this.route = route;
      this.legs = legs;
      this.byStops = byStops;
      places = memory.longIntMap();
      for (int place = 0; place < route.length; place++) {
        places.put(legs.from(route[place]), place);
      }
    }

    private int step(int leg) {
      return byStops ? legs.to(leg) : leg;
    }

    private int placeOf(int stop) {
      return places.getOrDefault(stop, Integer.MAX_VALUE);
    }
  }

  final Trunk trunk;

  /** How many steps they follow it. */
  final int followed;

  /** Those steps as a route; null where they may be taken by other legs. */
  final @Nullable Route start;

  /** Its search, while that has begun and its round lasts. */
  Round.@Nullable Search search;

  /** The steps that they do not take next. */
  private final int[] barred;

  private Deviation(Trunk trunk, int followed, @Nullable Route start, int[] barred) {
    this.start = start;
    this.trunk = trunk;
    this.followed = followed;
    this.barred = barred;
  }

  /** All routes. */
  static Deviation all(Trunk any) {
    return new Deviation(any, 0, null, IntArrayList.EMPTY_ARRAY);
  }

  /** Those of its routes that leave one of them at a place, from {@link #followed} on. */
  Deviation leaving(Trunk own, int place, @Nullable Route upToThere) {
    int[] steps = Arrays.copyOf(barred, place == followed ? barred.length + 1 : 1);
    steps[steps.length - 1] = own.step(own.route[place]);
    return new Deviation(own, place, upToThere, steps);
  }

  long bytes() {
    return BYTES + (long) Integer.BYTES * barred.length;
  }

  /**
   * Whether one of its routes may take a leg. None comes back to the stops that it has followed.
   */
  boolean allows(int leg) {
    int place = trunk.placeOf(trunk.legs.from(leg));
    if (place < followed) {
      return trunk.step(leg) == trunk.step(trunk.route[place]);
    }
    for (int i = 0; place == followed && i < barred.length; i++) {
      if (barred[i] == trunk.step(leg)) {
        return false;
      }
    }
    return trunk.placeOf(trunk.legs.to(leg)) > followed;
  }
}
