package convene.solver.path;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chain of legs from a source, with its sums. Routes share the legs they begin with. */
public final class Route {
  private final @Nullable Route before;
  private final Leg last;
  private final int source;
  private final double length;
  private final double[] uses;

  private Route(@Nullable Route before, Leg last, int source, double length, double[] uses) {
    this.before = before;
    this.last = last;
    this.source = source;
    this.length = length;
    this.uses = uses;
  }

  /** The route of no legs, which waits at its source for any departure. */
  public static Route at(int source, int limits) {
    Time always = Time.EARLIEST;
    var none = new double[limits];
    var stay = new Leg(-1, source, source, 0, none, always, always, always, Leg.NO_TRIP);
    return new Route(null, stay, source, 0, none);
  }

  /** The heap of a route with the entries that collections keep for it. */
  static long bytes(int limits) {
    return 128 + 8L * limits;
  }

  public Route then(Leg leg) {
    double[] sums = uses.clone();
    for (int limit = 0; limit < sums.length; limit++) {
      sums[limit] += leg.uses()[limit];
    }
    return new Route(this, leg, source, length + leg.length(), sums);
  }

  public int source() {
    return source;
  }

  /** The stop where it ends. */
  public int stop() {
    return last.to();
  }

  public double length() {
    return length;
  }

  public double use(int limit) {
    return uses[limit];
  }

  Time arrival() {
    return last.arrival();
  }

  public List<Leg> legs() {
    var legs = new ArrayList<Leg>();
    for (Route route = this; route.before != null; route = route.before) {
      legs.add(route.last);
    }
    Collections.reverse(legs);
    return legs;
  }

  /** Whether there is time to board a leg from this route's last stop. */
  public boolean catches(Leg leg) {
    return !(continues(leg) ? last.arrival() : last.ready()).isAfter(leg.departure());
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
    return length <= other.length && isWithin(other.uses) && catchesAllThat(other.last);
  }

  /** One who is aboard another trip can stay aboard, so only a full transfer time beats them. */
  private boolean catchesAllThat(Leg other) {
    return (other.trip() == Leg.NO_TRIP || continues(other))
        ? !last.arrival().isAfter(other.arrival())
        : !last.ready().isAfter(other.arrival());
  }

  private boolean continues(Leg leg) {
    return leg.trip() != Leg.NO_TRIP && leg.trip() == last.trip();
  }

  /** One number for the source and the last stop together. */
  long ends() {
    return ends(source, stop());
  }

  static long ends(int source, int stop) {
    return ((long) source << Integer.SIZE) | stop;
  }
}
