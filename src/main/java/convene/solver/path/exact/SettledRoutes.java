package convene.solver.path.exact;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import convene.search.Memory;
import convene.solver.path.LabelRules;
import convene.solver.path.Legs;
import convene.solver.path.Route;
import convene.solver.path.TransitState;
import convene.time.Time;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The settled labels of a search: a Pareto set for each source and stop.
 *
 * <p>A label can go on in two ways. It can get off, and then walk or board any trip, or it can stay
 * aboard its own trip. Each way is tested for dominance separately. A label that arrives later
 * dominates only for the departures that it can catch, so the tests return the time until which a
 * way is still useful.
 */
final class SettledRoutes {
  private static final int SET_BYTES = 80;

  /** An immutable linked list, newest first. */
  record RouteList(Route route, @Nullable RouteList rest) {}

  private final LabelRules rules;
  private final NoBoardingLegs noBoarding;
  private final LabelDominance dominance;

  /** For a source and a stop, their index in {@link #fronts}. */
  private final LongIntHashMap placeOfEnds;

  private final ObjectArrayList<ParetoSet> fronts;
  private final ParetoSet empty = new ParetoSet();
  private final IntArrayList stops;

  /**
   * For an index in {@link #fronts} and a trip, the index in {@link #byTrip} of the labels aboard
   * it.
   */
  private final LongIntHashMap placeOfTrip;

  private final ObjectArrayList<RouteList> byTrip;

  SettledRoutes(
      LabelRules rules, LabelDominance dominance, NoBoardingLegs noBoarding, Memory memory) {
    this.rules = rules;
    this.dominance = dominance;
    this.noBoarding = noBoarding;
    this.placeOfEnds = memory.longIntMap();
    this.fronts = memory.objectList(SET_BYTES + Double.BYTES * rules.capacities.length);
    this.stops = memory.intList();
    this.placeOfTrip = memory.longIntMap();
    this.byTrip = memory.objectList(0);
  }

  /** The stops with settled labels, once for each source that has any there. */
  IntArrayList stops() {
    return stops;
  }

  /**
   * The time until which a label needs to board legs after getting off. From then on, a settled
   * label that is no worse in all else is ready to board them too. Null if the label cannot get
   * off, or such a label is no later at all.
   */
  @Nullable Time alightingUsefulUntil(Route route) {
    TransitState own = route.state;
    if (!own.mayAlight()) {
      return null;
    }
    Time until = Time.LATEST;
    ParetoSet front = candidatesToDominate(route.ends(), route.length, route.uses);
    for (int at = front.size();
        (at = nextCandidate(at, front, route.length, route.uses)) != ParetoSet.NONE; ) {
      if (dominance.dominatesIgnoringTime(front.route(at), route)) {
        TransitState other = front.route(at).state;
        if (other.isNoLaterThan(own)) {
          return null;
        }
        until = Time.earlier(until, other.ready());
      }
    }
    return until;
  }

  /**
   * The time until which a label needs to stay aboard. From then on, a label that got off, perhaps
   * this one, can board the same trip and be no worse, unless the leg forbids boarding. Null if the
   * label is aboard no trip, or staying aboard is dominated for every leg.
   */
  @Nullable Time stayingUsefulUntil(Route route) {
    TransitState own = route.state;
    if (own.trip() == Legs.NONE || isDominatedAboard(route)) {
      return null;
    }
    Time until = own.mayAlight() && rules.canReboard(own, own) ? own.ready() : Time.LATEST;
    ParetoSet front = candidatesToDominate(route.ends(), route.length, route.uses);
    for (int at = front.size();
        until.isAfter(own.arrival())
            && (at = nextCandidate(at, front, route.length, route.uses)) != ParetoSet.NONE; ) {
      if (rules.canReboard(front.route(at).state, own)
          && dominance.dominatesIgnoringTime(front.route(at), route)) {
        until = Time.earlier(until, front.route(at).state.ready());
      }
    }
    return until.isAfter(own.arrival()) || noBoarding.anyLeavesFrom(route.stop, own.arrival())
        ? until
        : null;
  }

  /**
   * Whether the extension of a label by a leg is dominated, judged without reading the leg's
   * arrival or uses. It is safe because a settled label must dominate an optimistic version of the
   * extension, which arrives at {@code time} and uses nothing more. Where trips count, that label
   * must also be able to board every leg that the extension could stay aboard onto.
   */
  boolean isDominatedAfter(Route route, int leg, Time time) {
    int stop = rules.legs.to(leg);
    double length = rules.lengthWith(route, leg);
    long lots = rules.lotsWith(route, leg);
    ParetoSet front = setAt(Route.ends(route.source, stop));
    if (front.queued == null && front.size() == 0) {
      return false;
    }
    TransitState optimistic = rules.optimisticState(route.state, leg, time);
    boolean dominated =
        front.queued != null && dominates(front.queued, length, lots, route.uses, optimistic);
    int at = front.mayBeWithin(length, route.uses) ? front.size() : 0;
    while (!dominated && (at = nextCandidate(at, front, length, route.uses)) != ParetoSet.NONE) {
      dominated = dominates(front.route(at), length, lots, route.uses, optimistic);
    }
    return dominated && !(rules.followsTrips && noBoarding.anyLeavesFrom(stop, time));
  }

  private boolean dominates(
      Route label, double length, long lots, double[] uses, TransitState optimistic) {
    return label.state.isNoLaterThan(optimistic)
        && (!rules.followsTrips || rules.canReboard(label.state, optimistic))
        && rules.dominatesIgnoringTime(label, length, lots, uses, optimistic);
  }

  /**
   * Takes note of a label that is about to be queued, and says whether it is needed. One that is
   * aboard no trip is not if a queued label dominates it. That is safe because the queued label
   * will be settled, unless something rules it out that also rules out all that it dominates. A
   * label on foot is not noted: at its target it goes no further, yet a ride that it dominates may
   * still win the tie, as a route on foot can be timed to end as late as allowed.
   */
  boolean admitToQueue(Route route) {
    if (!route.state.mayAlight() || route.state.isOnFoot()) {
      return true;
    }
    ParetoSet front = fronts.get(placeOf(route));
    Route queued = front.queued;
    if (queued == null || queued.state.ready().isAfter(route.state.ready())) {
      front.queued = route;
      return true;
    }
    return route.state.trip() != Legs.NONE
        || !queued.state.isNoLaterThan(route.state)
        || !dominance.dominatesIgnoringTime(queued, route);
  }

  /** The index in {@link #fronts} for a label's source and stop, which is made if need be. */
  private int placeOf(Route route) {
    int place = placeOfEnds.getOrDefault(route.ends(), Legs.NONE);
    if (place == Legs.NONE) {
      place = fronts.size();
      placeOfEnds.put(route.ends(), place);
      fronts.add(new ParetoSet());
      stops.add(route.stop);
    }
    return place;
  }

  private ParetoSet setAt(long ends) {
    int place = placeOfEnds.getOrDefault(ends, Legs.NONE);
    return place == Legs.NONE ? empty : fronts.get(place);
  }

  /**
   * Settles a label. If it gets off, returns how many others are in its Pareto set; otherwise 0.
   */
  int add(Route route, boolean getsOff, boolean stays, boolean latestFirst) {
    int place = placeOf(route);
    ParetoSet front = fronts.get(place);
    if (getsOff) {
      while (latestFirst
          && front.size() > 0
          && dominance.supersedes(route, front.route(front.size() - 1))) {
        front.retired = new RouteList(front.removeLast(), front.retired);
      }
      front.add(route);
    }
    if (stays) {
      front.aboard = new RouteList(route, front.aboard);
      long key = Route.ends(place, route.state.trip());
      byTrip.add(new RouteList(route, aboard(key)));
      placeOfTrip.put(key, byTrip.size() - 1);
    }
    return getsOff ? front.size() - 1 : 0;
  }

  /** Visits every label of a source that was settled at a stop. */
  void forEach(int source, int stop, Consumer<Route> visitor) {
    ParetoSet front = setAt(Route.ends(source, stop));
    for (int at = front.size() - 1; at >= 0; at--) {
      visitor.accept(front.route(at));
    }
    for (RouteList first : new RouteList[] {front.retired, front.aboard}) {
      for (RouteList at = first; at != null; at = at.rest()) {
        visitor.accept(at.route());
      }
    }
  }

  /**
   * The Pareto set of a source and a stop, or an empty one if none of its labels can be within this
   * length and these uses.
   */
  private ParetoSet candidatesToDominate(long ends, double length, double[] uses) {
    ParetoSet front = setAt(ends);
    return front.mayBeWithin(length, uses) ? front : empty;
  }

  /**
   * The index of the next label before {@code end} that is within this length and these uses. Newer
   * labels come first.
   */
  private int nextCandidate(int end, ParetoSet front, double length, double[] uses) {
    int place = front.lastWithin(end, length, uses);
    dominance.count(end - place - 1);
    return place;
  }

  /**
   * Whether a settled label on the same trip dominates this one, and can stay aboard onto every leg
   * that it can.
   */
  private boolean isDominatedAboard(Route route) {
    RouteList at = aboard(route.source, route.stop, route.state.trip());
    while (at != null
        && !(dominance.dominatesByArrival(at.route(), route)
            && at.route().state.continuesWherever(route.state))) {
      at = at.rest();
    }
    return at != null;
  }

  /** The settled labels of a source that stay aboard a trip at a stop. */
  @Nullable RouteList aboard(int source, int stop, int trip) {
    int place = placeOfEnds.getOrDefault(Route.ends(source, stop), Legs.NONE);
    return place == Legs.NONE ? null : aboard(Route.ends(place, trip));
  }

  private @Nullable RouteList aboard(long key) {
    int place = placeOfTrip.getOrDefault(key, Legs.NONE);
    return place == Legs.NONE ? null : byTrip.get(place);
  }
}
