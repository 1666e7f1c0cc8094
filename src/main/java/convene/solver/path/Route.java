package convene.solver.path;

import convene.time.Time;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chain of legs from a source, with its sums. Routes share the legs they begin with. */
public final class Route {
  private final @Nullable Route before;
  private final @Nullable Leg last;
  private final int source;
  private final int stop;
  private final double length;
  private final double[] uses;
  private final Time arrival;
  private final Time ready;
  private final int trip;

  private Route(int source, int limits) {
    this.before = null;
    this.last = null;
    this.source = source;
    this.stop = source;
    this.length = 0;
    this.uses = new double[limits];
    this.arrival = Time.EARLIEST;
    this.ready = Time.EARLIEST;
    this.trip = Leg.NO_TRIP;
  }

  private Route(Route before, Leg last) {
    this.before = before;
    this.last = last;
    this.source = before.source;
    this.stop = last.to();
    this.length = before.length + last.length();
    this.uses = before.uses.clone();
    for (int limit = 0; limit < uses.length; limit++) {
      uses[limit] += last.use(limit);
    }
    this.arrival = last.arrival();
    this.ready = last.ready();
    this.trip = last.trip();
  }

  /** The route of no legs, which waits at its source for any departure. */
  public static Route at(int source, int limits) {
    return new Route(source, limits);
  }

  /** The heap of a route with the entries that collections keep for it. */
  static long bytes(int limits) {
    return 152 + 8L * limits;
  }

  public Route then(Leg leg) {
    return new Route(this, leg);
  }

  public int source() {
    return source;
  }

  /** The stop where it ends. */
  public int stop() {
    return stop;
  }

  public double length() {
    return length;
  }

  public double use(int limit) {
    return uses[limit];
  }

  Time arrival() {
    return arrival;
  }

  public List<Leg> legs() {
    var legs = new ArrayList<Leg>();
    for (Route route = this; route != null && route.last != null; route = route.before) {
      legs.add(route.last);
    }
    Collections.reverse(legs);
    return legs;
  }

  /** Whether there is time to board a leg from this route's last stop. */
  public boolean catches(Leg leg) {
    return !ready.isAfter(leg.departure())
        || (!arrival.isAfter(leg.departure()) && trip != Leg.NO_TRIP && trip == leg.trip());
  }

  boolean isWithin(double[] ceilings) {
    for (int limit = 0; limit < uses.length; limit++) {
      if (uses[limit] > ceilings[limit]) {
        return false;
      }
    }
    return true;
  }

  /** Whether every way on from the other route's stop is open to this one too, at no more cost. */
  boolean dominates(Route other) {
    return length <= other.length && isWithin(other.uses) && catchesAllThat(other);
  }

  /** One who is aboard another trip can stay aboard, so only a full transfer time beats them. */
  private boolean catchesAllThat(Route other) {
    return !(other.trip == Leg.NO_TRIP || other.trip == trip ? arrival : ready)
        .isAfter(other.arrival);
  }

  /** One number for the source and the last stop together. */
  long ends() {
    return ends(source, stop());
  }

  static long ends(int source, int stop) {
    return ((long) source << Integer.SIZE) | stop;
  }
}
