package convene.solver.path;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import convene.search.Budget;
import convene.search.Memory;
import convene.time.Time;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The routes that a search has gone on from: a Pareto set for each source and stop.
 *
 * <p>A route goes on in two ways: by getting off, after which it may take any leg, and by staying
 * aboard. Other routes can make either of them needless, from some time on or altogether.
 */
final class SettledRoutes {
  private static final int FRONT_BYTES = 64;

  /** Beyond this many witnesses, thinning them would take longer than using them. */
  private static final int MOST_THINNED = 16;

  private record Chain(Route route, @Nullable Chain rest) {}

  /** What one source has settled at one stop, newest first. */
  private static final class Front {
    @Nullable Chain gotOff;

    /** The least of each use among those, which spares most comparisons. */
    double[] leastUses = DoubleArrayList.EMPTY_ARRAY;

    int gotOffCount;

    @Nullable Chain aboard;
  }

  private final Rules rules;
  private final BarredLegs barred;
  private final Budget budget;
  private final int[] sources;
  private final int crowd;
  private final boolean canBeCrowded;
  private final LongIntHashMap placeOfEnds;
  private final ObjectArrayList<Front> fronts;
  private final IntArrayList stops;

  /** By a front's place and a trip, the place of those aboard it. */
  private final LongIntHashMap placeOfTrip;

  private final ObjectArrayList<Chain> byTrip;
  private final PerStop<Chain> byStop;
  private final IntHashSet crowdedSources = new IntHashSet(0);
  private long comparisons;

  SettledRoutes(Rules rules, BarredLegs barred, PairQuery query, Budget budget, Memory memory) {
    this.rules = rules;
    this.barred = barred;
    this.budget = budget;
    this.sources = query.sources();
    this.crowd = query.k() + 1;
    // The corridor of a duration rests on the pair's first arrival, which crowding could hide.
    this.canBeCrowded = sources.length > crowd && rules.terms.objective() != Objective.DURATION;
    this.placeOfEnds = memory.longIntMap();
    this.fronts = memory.objectList(FRONT_BYTES + Double.BYTES * rules.ceilings.length);
    this.stops = memory.intList();
    this.placeOfTrip = memory.longIntMap();
    this.byTrip = memory.objectList(0);
    this.byStop = new PerStop<>(memory, 0);
  }

  /** The work done so far. */
  long comparisons() {
    return comparisons;
  }

  /** The stops that were gone on from, once for each source that did. */
  IntArrayList stops() {
    return stops;
  }

  /**
   * The departure from which on others board all that this route could by getting off, at no more
   * cost. Null if getting off is of no use at all.
   */
  @Nullable Time gettingOffPaysUntil(Route route) {
    Standing own = route.standing();
    if (!own.mayAlight()) {
      return null;
    }
    Time until = Time.LATEST;
    for (Chain at = rivals(route.ends(), route.uses); at != null; at = at.rest()) {
      if (covers(at.route(), route)) {
        Standing other = at.route().standing();
        if (other.isNoLaterThan(own)) {
          return null;
        }
        until = Time.earlier(until, other.ready());
      }
    }
    return until;
  }

  /**
   * The departure from which on one who got off, be it this route, can board its trip again at no
   * more cost, barred legs aside. Null if staying aboard is of no use at all.
   */
  @Nullable Time stayingPaysUntil(Route route) {
    Standing own = route.standing();
    if (own.trip() == Legs.NONE || isRivalAboard(route)) {
      return null;
    }
    Time until = own.mayAlight() && rules.canReboard(own, own) ? own.ready() : Time.LATEST;
    for (Chain at = rivals(route.ends(), route.uses);
        at != null && until.isAfter(own.arrival());
        at = at.rest()) {
      if (rules.canReboard(at.route().standing(), own) && covers(at.route(), route)) {
        until = Time.earlier(until, at.route().standing().ready());
      }
    }
    return until.isAfter(own.arrival()) || barred.leave(route.stop(), own.arrival()) ? until : null;
  }

  /** Whether a route is sure to be needless after this leg, judging by its departure alone. */
  boolean foresee(Route route, int leg, Time time) {
    int stop = rules.legs.to(leg);
    Chain at = rivals(Route.ends(route.source(), stop), route.uses);
    if (at == null) {
      return false;
    }
    Standing hoped = rules.hopedFor(route.standing(), leg, time);
    double length = rules.lengthWith(route, leg);
    for (; at != null; at = at.rest()) {
      count();
      Standing other = at.route().standing();
      if (other.isNoLaterThan(hoped)
          && (!rules.followsTrips || rules.canReboard(other, hoped))
          && rules.covers(at.route(), length, route.uses, hoped)) {
        return !(rules.followsTrips && barred.leave(stop, time));
      }
    }
    return false;
  }

  /**
   * If routes from k + 1 other sources dominate this one, then any target that it reaches by
   * getting off has k pairs that cost no more, even if that target is one of those sources.
   */
  boolean crowdOut(Route route) {
    Chain at = byStop.get(route.stop());
    if (at == null) {
      return false;
    }
    var rivals = new IntHashSet();
    for (; at != null && rivals.size() < crowd; at = at.rest()) {
      if (covers(at.route(), route) && at.route().standing().isNoLaterThan(route.standing())) {
        rivals.add(at.route().source());
      }
    }
    if (rivals.size() == crowd) {
      crowdedSources.add(route.source());
    }
    return rivals.size() == crowd;
  }

  /** Returns how many routes of its source had got off at its stop before. */
  int add(Route route, boolean getsOff, boolean stays) {
    int place = placeOfEnds.getOrDefault(route.ends(), Legs.NONE);
    if (place == Legs.NONE) {
      place = fronts.size();
      placeOfEnds.put(route.ends(), place);
      fronts.add(new Front());
      stops.add(route.stop());
    }
    Front front = fronts.get(place);
    if (getsOff) {
      front.leastUses = front.gotOff == null ? route.uses.clone() : front.leastUses;
      for (int limit = 0; limit < route.uses.length; limit++) {
        front.leastUses[limit] = Math.min(front.leastUses[limit], route.uses[limit]);
      }
      front.gotOff = new Chain(route, front.gotOff);
    }
    if (stays) {
      front.aboard = new Chain(route, front.aboard);
      long key = Route.ends(place, route.standing().trip());
      byTrip.add(new Chain(route, aboard(key)));
      placeOfTrip.put(key, byTrip.size() - 1);
    }
    if (canBeCrowded && getsOff) {
      byStop.put(route.stop(), new Chain(route, byStop.get(route.stop())));
    }
    return getsOff ? front.gotOffCount++ : 0;
  }

  /**
   * Routes to a stop of which one is no later and no dearer than any route from the source that may
   * still win a tie. If it was crowded out anywhere, those of other sources stand in for its own.
   */
  List<Route> witnesses(int source, int stop) {
    var found = new ArrayList<Route>(2);
    for (int from : crowdedSources.contains(source) ? sources : new int[] {source}) {
      budget.spend(4);
      int place = placeOfEnds.getOrDefault(Route.ends(from, stop), Legs.NONE);
      if (place != Legs.NONE) {
        keepBest(fronts.get(place).gotOff, found);
        keepBest(fronts.get(place).aboard, found);
      }
    }
    return found;
  }

  private void keepBest(@Nullable Chain chain, List<Route> best) {
    for (Chain at = chain; at != null; at = at.rest()) {
      Route route = at.route();
      boolean needed = true;
      for (int i = best.size() > MOST_THINNED ? -1 : best.size() - 1; i >= 0 && needed; i--) {
        needed = !outdoes(best.get(i), route);
        if (needed && outdoes(route, best.get(i))) {
          best.remove(i);
        }
      }
      if (needed) {
        best.add(route);
      }
    }
  }

  private boolean outdoes(Route route, Route other) {
    return !route.arrival().isAfter(other.arrival()) && covers(route, other);
  }

  /** Those that got off at the same stop, unless none can have so little of every use. */
  private @Nullable Chain rivals(long ends, double[] uses) {
    int place = placeOfEnds.getOrDefault(ends, Legs.NONE);
    if (place == Legs.NONE) {
      return null;
    }
    Front front = fronts.get(place);
    for (int limit = 0; limit < front.leastUses.length; limit++) {
      if (uses[limit] < front.leastUses[limit]) {
        return null;
      }
    }
    return front.gotOff;
  }

  private boolean isRivalAboard(Route route) {
    int place = placeOfEnds.getOrDefault(route.ends(), Legs.NONE);
    Chain at = place == Legs.NONE ? null : aboard(Route.ends(place, route.standing().trip()));
    while (at != null && !outdoes(at.route(), route)) {
      at = at.rest();
    }
    return at != null;
  }

  private @Nullable Chain aboard(long key) {
    int place = placeOfTrip.getOrDefault(key, Legs.NONE);
    return place == Legs.NONE ? null : byTrip.get(place);
  }

  private boolean covers(Route settled, Route route) {
    count();
    return rules.covers(settled, route);
  }

  private void count() {
    comparisons++;
    budget.spend(4);
  }
}
