package convene.solver.path.exact;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongIntHashMap;
import convene.graph.Agenda;
import convene.search.Budget;
import convene.search.Memory;
import convene.search.Tolerance;
import convene.solver.path.Legs;
import convene.solver.path.LegsByStop;
import convene.solver.path.Objective;
import convene.solver.path.Route;
import convene.solver.path.Rules;
import convene.time.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the legs that may lie on a route that ties with a pair's best, among those that the search
 * for its cost has read.
 *
 * <p>It goes back from the target, and keeps a leg if some route that the search settled at the
 * leg's start could go on by it and still tie. Transfer times and boarding rules are ignored, as
 * they only take routes away.
 */
final class TiedLegs {
  private static final int REST_BYTES = 96;

  /** A way from a stop to the target, with the latest time to set out on it. */
  private record Rest(int stop, Time latest, double length, double[] uses) {
    boolean outdoes(Rest other) {
      for (int limit = 0; limit < uses.length; limit++) {
        if (uses[limit] > other.uses[limit]) {
          return false;
        }
      }
      return length <= other.length && !other.latest.isAfter(latest);
    }
  }

  private final ParetoSearch search;
  private final Rules rules;
  private final Legs legs;
  private final Budget budget;

  /** The legs from settled stops, by where they lead. */
  private final LegsByStop into;

  /** The search must have ended. */
  TiedLegs(ParetoSearch search, Budget budget) {
    this.search = search;
    this.rules = search.rules;
    this.legs = rules.legs;
    this.budget = budget;
    into = new LegsByStop(budget, budget.memory());
    var done = new BitSet();
    for (var stop : search.settled.stops()) {
      if (!done.get(stop.value)) {
        done.set(stop.value);
        for (int leg : search.network.leavingKnown(stop.value)) {
          into.add(legs.to(leg), leg);
        }
      }
    }
  }

  /** The legs for the pair of a route that has the pair's least cost, its own first. */
  IntArrayList of(Route best, double cost, Memory memory) {
    return new WayBack(best, Tolerance.ceiling(cost), memory).run();
  }

  /** The way back for one pair. */
  private final class WayBack {
    private final Route best;
    private final double ceiling;
    private final Time deadline;
    private final Memory memory;
    private final Agenda<Rest> open;
    private final IntArrayList found;
    private final LongIntHashMap isFound;
    private final IntObjectHashMap<List<Rest>> rests = new IntObjectHashMap<>();
    private final IntObjectHashMap<List<Route>> witnesses = new IntObjectHashMap<>();

    WayBack(Route best, double ceiling, Memory memory) {
      this.best = best;
      this.ceiling = ceiling;
      this.deadline = rules.arrival(best);
      this.memory = memory;
      this.open = new Agenda<>(memory);
      this.found = memory.intList();
      this.isFound = memory.longIntMap();
    }

    IntArrayList run() {
      for (int leg : best.legs()) {
        keep(leg);
      }
      open.push(0, 0, new Rest(best.stop(), deadline, 0, new double[rules.ceilings.length]), 0);
      while (!open.isEmpty()) {
        Rest rest = open.item(0);
        open.removeFirst();
        if (settle(rest)) {
          into.forEach(rest.stop(), leg -> stepBack(rest, leg));
        }
      }
      return found;
    }

    private boolean settle(Rest rest) {
      List<Rest> others = rests.get(rest.stop());
      if (others == null) {
        others = new ArrayList<>(1);
        rests.put(rest.stop(), others);
      }
      for (Rest other : others) {
        budget.spend(4);
        if (other.outdoes(rest)) {
          return false;
        }
      }
      return others.add(rest);
    }

    /** Reads a leg's values only once those in hand have not ruled it out. */
    private void stepBack(Rest rest, int leg) {
      boolean walks = legs.isWalk(leg);
      Time latest =
          walks ? rest.latest().noSoonerThanBefore(legs.walkTime(leg)) : legs.departure(leg);
      if (latest.isAfter(rest.latest())
          || !isWitnessed(leg, latest, rest.length(), rest.uses())
          || (!walks && legs.arrival(leg).isAfter(rest.latest()))) {
        return;
      }
      double[] uses = rest.uses().clone();
      Arrays.setAll(uses, limit -> uses[limit] + legs.use(leg, limit));
      if (uses.length == 0 || isWitnessed(leg, latest, rest.length(), uses)) {
        keep(leg);
        memory.reserve(REST_BYTES + (long) Double.BYTES * uses.length);
        double length = rest.length() + (rules.comparesLength ? legs.length(leg) : 0);
        open.push(-latest.roughly(), length, new Rest(legs.from(leg), latest, length, uses), 0);
      }
    }

    private boolean isWitnessed(int leg, Time latest, double moreLength, double[] moreUses) {
      for (Route route : witnessesAt(legs.from(leg))) {
        budget.spend(4);
        if (!route.arrival().isAfter(latest)
            && fits(route, moreUses)
            && leastCost(route, leg, moreLength) <= ceiling) {
          return true;
        }
      }
      return false;
    }

    /**
     * A witness may stand for a route that is aboard the leg's trip, and so need not board. No
     * route of the least duration arrives before the deadline, unless ways on foot are moved to end
     * at {@code to}.
     */
    private double leastCost(Route witness, int leg, double moreLength) {
      if (rules.terms.objective() == Objective.TRANSFERS) {
        return witness.cost();
      }
      boolean movesWalks =
          rules.terms.from().equals(Time.EARLIEST) && !rules.terms.to().equals(Time.LATEST);
      return rules.leastCost(
          witness,
          leg,
          rules.terms.objective() == Objective.LENGTH ? moreLength : 0,
          movesWalks ? Time.later(witness.arrival(), legs.departure(leg)) : deadline);
    }

    private boolean fits(Route route, double[] moreUses) {
      for (int limit = 0; limit < moreUses.length; limit++) {
        if (route.use(limit) + moreUses[limit] > rules.ceilings[limit]) {
          return false;
        }
      }
      return true;
    }

    private List<Route> witnessesAt(int stop) {
      List<Route> routes = witnesses.get(stop);
      if (routes == null) {
        routes = search.settled.witnesses(best.source(), stop);
        memory.reserve(REST_BYTES + (long) Long.BYTES * routes.size());
        witnesses.put(stop, routes);
      }
      return routes;
    }

    private void keep(int leg) {
      if (isFound.putIfAbsent(leg, 0)) {
        found.add(leg);
      }
    }
  }
}
