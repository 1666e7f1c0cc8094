package convene.solver.path;

import convene.time.Time;
import org.jspecify.annotations.Nullable;

/**
 * A label of the search: a chain of legs from a source, with its cost, its uses of the resources
 * and its {@link TransitState}. It points to the label that it extends, so routes share their
 * prefixes.
 */
public final class Route {
  public final int source;

  /** The stop where the route ends. */
  public final int stop;

  public final int legCount;

  /** Zero where the {@link LabelRules} do not compare lengths. */
  public final double length;

  public final double cost;

  /** The sum of the legs' {@linkplain Legs#lot lots}; zero where the rules draw none. */
  public final long lots;

  /** The amount used of each limit's resource. Callers must not change it. */
  public final double[] uses;

  public final TransitState state;
  private final @Nullable Route before;
  private final int last;

  /** The route of no legs. */
  public Route(int source, int limits, TransitState state) {
    this.before = null;
    this.legCount = 0;
    this.last = Legs.NONE;
    this.source = source;
    this.stop = source;
    this.length = 0;
    this.cost = 0;
    this.lots = 0;
    this.uses = new double[limits];
    this.state = state;
  }

  Route(
      Route before, Legs legs, int leg, double length, double cost, long lots, TransitState state) {
    this.before = before;
    this.legCount = before.legCount + 1;
    this.last = leg;
    this.source = before.source;
    this.stop = legs.to(leg);
    this.length = length;
    this.cost = cost;
    this.lots = lots;
    this.uses = before.uses.length == 0 ? before.uses : new double[before.uses.length];
    for (int limit = 0; limit < uses.length; limit++) {
      uses[limit] = before.uses[limit] + legs.use(leg, limit);
    }
    this.state = state;
  }

  /** The heap of a route, with its state and the entries that collections keep for it. */
  public static long bytes(int limits) {
    return 184 + 8L * limits;
  }

  /**
   * Extends the length and the uses by a leg, but not the state. It serves a search that keeps the
   * times itself.
   */
  public Route plus(Legs legs, int leg) {
    double longer = length + legs.length(leg);
    return new Route(this, legs, leg, longer, longer, 0, TransitState.ANY);
  }

  public Time arrival() {
    return state.arrival();
  }

  public int[] legs() {
    int[] legs = new int[legCount];
    for (Route route = this; route.before != null; route = route.before) {
      legs[route.legCount - 1] = route.last;
    }
    return legs;
  }

  /** Whether the route has been at its last stop before, and could have got off there. */
  boolean hasPassedItsEnd() {
    Route route = before;
    while (route != null && !(route.stop == stop && route.state.mayAlight())) {
      route = route.before;
    }
    return route != null;
  }

  public boolean isWithin(double[] capacities) {
    return isWithin(uses, capacities);
  }

  /** Whether no use exceeds its capacity. Uses beyond the last capacity are not limited. */
  public static boolean isWithin(double[] uses, double[] capacities) {
    for (int limit = 0; limit < capacities.length; limit++) {
      if (uses[limit] > capacities[limit]) {
        return false;
      }
    }
    return true;
  }

  /** Whether the route stays within the capacities after it has used this much more. */
  public boolean isWithinAfter(double[] moreUses, double[] capacities) {
    for (int limit = 0; limit < capacities.length; limit++) {
      if (uses[limit] + moreUses[limit] > capacities[limit]) {
        return false;
      }
    }
    return true;
  }

  /** The source and the last stop, packed into one key. */
  public long ends() {
    return ends(source, stop);
  }

  public static long ends(int source, int stop) {
    return ((long) source << Integer.SIZE) | stop;
  }
}
