package convene.solver.path.exact;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongIntHashMap;
import convene.graph.Agenda;
import convene.graph.LinkedLists;
import convene.search.Budget;
import convene.search.Memory;
import convene.search.Tolerance;
import convene.solver.path.Incumbents.Incumbent;
import convene.solver.path.LabelRules;
import convene.solver.path.Legs;
import convene.solver.path.Objective;
import convene.solver.path.Route;
import convene.solver.path.RouteOptions;
import convene.time.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;

/**
 * Finds the legs that may lie on a route that ties with a pair's incumbent, among those that the
 * search for its cost has read. One search serves several pairs of one source.
 *
 * <p>It searches back from the targets, building <em>suffixes</em>. A leg is kept if some
 * <em>prefix</em>, a label that the forward search settled at the leg's start, could take the leg
 * and the suffix and still tie. Transfer times, boarding rules and sequence numbers are ignored.
 * That is safe, because they only remove routes or add boardings.
 */
final class TiedLegs {
  private static final int SUFFIX_BYTES = 112;

  /**
   * Beyond this many prefixes at a stop, removing the dominated ones takes longer than it saves.
   */
  private static final int MOST_THINNED = 16;

  /**
   * A chain of legs from a stop to a target, with what it leaves to a prefix.
   *
   * @param latest the latest time to set out on it
   * @param deadline when the pair's incumbent arrives
   * @param costLeft the highest cost that ties, less the chain's length if that is the objective
   * @param boardingsLeft the most boardings of a prefix that is not aboard the chain's first trip
   * @param trip that first trip; kept only where boardings are limited
   */
  private record Suffix(
      int stop,
      Time latest,
      Time deadline,
      double costLeft,
      double[] uses,
      int boardingsLeft,
      int trip) {}

  private final ParetoSearch search;
  private final LabelRules rules;
  private final Legs legs;
  private final Budget budget;
  private final boolean byLength;

  /**
   * The known legs that leave a stop with a settled label, listed by the stop at which they arrive.
   * It stays empty where the network is loaded, and has such lists itself.
   */
  private final LinkedLists into;

  /** The search must have ended. */
  TiedLegs(ParetoSearch search, Memory memory) {
    this.search = search;
    this.rules = search.rules;
    this.legs = rules.legs;
    this.budget = search.budget;
    byLength = rules.options.objective() == Objective.LENGTH;
    into = new LinkedLists(budget, memory);
    if (!search.network.isLoaded()) {
      listKnownLegs();
    }
  }

  private void forEachInto(int stop, IntConsumer visitor) {
    if (!search.network.isLoaded()) {
      into.forEach(stop, visitor);
      return;
    }
    for (int leg : Objects.requireNonNull(search.network.arriving(stop, Long.MAX_VALUE))) {
      budget.spend(4);
      visitor.accept(leg);
    }
  }

  private void listKnownLegs() {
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

  /**
   * Whether one search can serve several targets. That needs the suffixes of different targets to
   * be comparable, which they are not where a prefix's cost is reckoned up to the target's arrival.
   *
   * <p>Where routes on foot end at {@code to}, a later ride can win the tie against one. A label
   * that has walked through one target on its way to another could dominate that ride, and may not
   * win itself. The latest departure is safe, since such a label starts before the route on foot.
   */
  static boolean servesSeveralTargets(RouteOptions options) {
    return switch (options.objective()) {
      case DURATION -> false;
      case ARRIVAL -> options.transferPenalty() == 0;
      case DEPARTURE -> true;
      case LENGTH, TRANSFERS -> !windowHasOnlyAnEnd(options);
    };
  }

  private static boolean windowHasOnlyAnEnd(RouteOptions options) {
    return options.from().equals(Time.EARLIEST) && !options.to().equals(Time.LATEST);
  }

  /**
   * Searches back from the targets of these incumbents, which have one source.
   *
   * @param byTransfers whether a route with more transfers than its incumbent is out. It may be
   *     true only if the search has compared boardings
   */
  Ties of(List<Incumbent> pairs, boolean byTransfers, Memory memory) {
    var ties = new Ties(pairs.get(0).route().source, byTransfers, memory);
    pairs.forEach(ties::start);
    ties.run();
    return ties;
  }

  /** The backward search, and then its result. */
  final class Ties {
    /** The legs that may lie on a tying route, beginning with those of the incumbents. */
    final IntArrayList found;

    private final int source;
    private final boolean byTransfers;
    private final Memory memory;
    private final Agenda<Suffix> open;
    private final LongIntHashMap isFound;
    private final IntObjectHashMap<List<Suffix>> suffixes = new IntObjectHashMap<>();
    private final IntObjectHashMap<List<Route>> prefixes = new IntObjectHashMap<>();

    private Ties(int source, boolean byTransfers, Memory memory) {
      this.source = source;
      this.byTransfers = byTransfers;
      this.memory = memory;
      this.open = new Agenda<>(memory);
      this.found = memory.intList();
      this.isFound = memory.longIntMap();
    }

    /**
     * Whether a label can go on to tie with one of the incumbents. A suffix at its stop must leave
     * room for its arrival, boardings and cost, since every chain that ends a tying route is
     * dominated by one of those. Its uses are not tested.
     */
    boolean mayTie(Route label) {
      List<Suffix> here = suffixes.getOrDefault(label.stop, List.of());
      budget.spend(4L * here.size());
      for (int i = 0; i < here.size(); i++) {
        Suffix suffix = here.get(i);
        boolean aboard = suffix.trip != Legs.NONE && suffix.trip == label.state.trip();
        if (!label.arrival().isAfter(suffix.latest)
            && label.state.boardings() - (aboard ? 1 : 0) <= suffix.boardingsLeft
            && rules.leastCostAt(label, arrivalOf(label.arrival(), suffix)) <= suffix.costLeft) {
          return true;
        }
      }
      return false;
    }

    private void start(Incumbent pair) {
      Route best = pair.route();
      budget.spend(best.legCount);
      for (int leg : best.legs()) {
        keep(leg);
      }
      Time deadline = rules.arrival(best);
      enqueue(
          new Suffix(
              best.stop,
              deadline,
              deadline,
              Tolerance.ceiling(pair.cost()),
              new double[rules.capacities.length],
              byTransfers ? best.state.transfers() + 1 : Integer.MAX_VALUE - 1,
              Legs.NONE));
    }

    private void run() {
      while (!open.isEmpty()) {
        Suffix suffix = open.item(0);
        open.removeFirst();
        if (!isDominated(suffix)) {
          if (!suffixes.containsKey(suffix.stop)) {
            suffixes.put(suffix.stop, new ArrayList<>(1));
          }
          suffixes.get(suffix.stop).add(suffix);
          forEachInto(suffix.stop, leg -> stepBack(suffix, leg));
        }
      }
    }

    /** The latest departure comes first, and then the suffix that leaves most to a prefix. */
    private void enqueue(Suffix suffix) {
      memory.reserve(SUFFIX_BYTES + (long) Double.BYTES * suffix.uses.length);
      double left = (byLength ? suffix.costLeft : 0) + (byTransfers ? suffix.boardingsLeft : 0);
      open.push(-suffix.latest.roughly(), -left, suffix, 0);
    }

    private boolean isDominated(Suffix suffix) {
      List<Suffix> others = suffixes.getOrDefault(suffix.stop, List.of());
      budget.spend(4L * others.size());
      for (int i = 0; i < others.size(); i++) {
        if (dominates(others.get(i), suffix)) {
          return true;
        }
      }
      return false;
    }

    /**
     * Whether one suffix admits every prefix that the other does. A prefix aboard the other's first
     * trip saves a boarding there, so a different first trip counts as one more. For the earliest
     * arrival without penalties, every prefix that is in time ties, so the costs need no test.
     */
    private boolean dominates(Suffix one, Suffix other) {
      boolean costIsArrival =
          rules.options.objective() == Objective.ARRIVAL && rules.options.transferPenalty() == 0;
      return !other.latest.isAfter(one.latest)
          && (costIsArrival || one.costLeft >= other.costLeft)
          && Route.isWithin(one.uses, other.uses)
          && one.boardingsLeft - (one.trip == other.trip || other.trip == Legs.NONE ? 0 : 1)
              >= other.boardingsLeft;
    }

    /**
     * Extends a suffix backward by a leg, if some prefix could take both and still tie. Tests on
     * values that are already in memory come first, so that a failing leg is not read from the
     * store.
     */
    private void stepBack(Suffix suffix, int leg) {
      // The first test is by a ride's departure alone, so that its arrival need not be read.
      Time latest = legs.latestStart(leg, legs.isWalk(leg) ? suffix.latest : Time.LATEST);
      if (latest == null || latest.isAfter(suffix.latest)) {
        return;
      }
      int boardingsLeft = suffix.boardingsLeft;
      int trip = Legs.NONE;
      if (byTransfers && !legs.isWalk(leg)) {
        trip = legs.trip(leg);
        boardingsLeft -= trip != Legs.NONE && trip == suffix.trip ? 0 : 1;
      }
      var before =
          new Suffix(
              legs.from(leg),
              latest,
              suffix.deadline,
              suffix.costLeft,
              suffix.uses,
              boardingsLeft,
              trip);
      if (!hasTyingPrefix(leg, before) || legs.latestStart(leg, suffix.latest) == null) {
        return;
      }
      double[] uses = suffix.uses.length == 0 ? suffix.uses : suffix.uses.clone();
      Arrays.setAll(uses, limit -> uses[limit] + legs.use(leg, limit));
      if (uses.length == 0 || hasTyingPrefix(leg, changed(before, before.costLeft, uses))) {
        keep(leg);
        Suffix longer = changed(before, before.costLeft - (byLength ? legs.length(leg) : 0), uses);
        if (!isDominated(longer)) {
          enqueue(longer);
        }
      }
    }

    private static Suffix changed(Suffix suffix, double costLeft, double[] uses) {
      return new Suffix(
          suffix.stop,
          suffix.latest,
          suffix.deadline,
          costLeft,
          uses,
          suffix.boardingsLeft,
          suffix.trip);
    }

    /**
     * Whether some prefix can take the leg and the suffix and still tie. A prefix that is aboard
     * the leg's trip saves a boarding, so those are tried again with one more allowed. If such a
     * prefix was dominated, it was by one that got off with fewer boardings, which the first loop
     * finds.
     *
     * @param suffix starts at the leg's start, but lacks the leg's length
     */
    private boolean hasTyingPrefix(int leg, Suffix suffix) {
      for (Route route : prefixesAt(suffix.stop)) {
        if (mayTieBy(route, leg, suffix, suffix.boardingsLeft)) {
          return true;
        }
      }
      var aboard =
          suffix.trip == Legs.NONE ? null : search.settled.aboard(source, suffix.stop, suffix.trip);
      while (aboard != null && !mayTieBy(aboard.route(), leg, suffix, suffix.boardingsLeft + 1)) {
        aboard = aboard.rest();
      }
      return aboard != null;
    }

    private boolean mayTieBy(Route route, int leg, Suffix suffix, int boardings) {
      budget.spend(4);
      return route.state.boardings() <= boardings
          && !route.arrival().isAfter(suffix.latest)
          && route.isWithinAfter(suffix.uses, rules.capacities)
          && leastCost(route, leg, suffix) <= suffix.costLeft;
    }

    /**
     * A lower bound on the cost of a prefix with the leg and the suffix, but for the suffix's
     * length. It counts no boarding for the leg, as the prefix may have dominated a label that is
     * aboard.
     */
    private double leastCost(Route prefix, int leg, Suffix suffix) {
      return rules.options.objective() == Objective.TRANSFERS
          ? prefix.cost
          : rules.leastCost(
              prefix, leg, 0, arrivalOf(Time.later(prefix.arrival(), legs.departure(leg)), suffix));
    }

    /**
     * A lower bound on the arrival of a tying route that is under way at this time. It is the
     * incumbent's arrival, since the search has found the first among the tied routes. That does
     * not hold where routes on foot are timed to end at {@code to}.
     */
    private Time arrivalOf(Time underWay, Suffix suffix) {
      return windowHasOnlyAnEnd(rules.options) ? underWay : suffix.deadline;
    }

    /**
     * Settled labels at a stop, one of which dominates each route from the pair's source that may
     * still win the tie. If that source lost a label to {@link CrossSourceDominance}, the labels of
     * all sources are taken, since those that pruned it are among them.
     */
    private List<Route> prefixesAt(int stop) {
      List<Route> known = prefixes.get(stop);
      if (known != null) {
        return known;
      }
      var routes = new ArrayList<Route>(2);
      boolean hasGaps = search.acrossSources.hasPruned(source);
      for (int origin : hasGaps ? search.query.sources() : new int[] {source}) {
        budget.spend(4);
        search.settled.forEach(origin, stop, route -> addIfNondominated(route, routes));
      }
      memory.reserve(SUFFIX_BYTES + (long) Long.BYTES * routes.size());
      prefixes.put(stop, routes);
      return routes;
    }

    private void addIfNondominated(Route route, List<Route> routes) {
      for (int i = routes.size() > MOST_THINNED ? -1 : routes.size() - 1; i >= 0; i--) {
        if (search.dominance.dominatesByArrival(routes.get(i), route)) {
          return;
        }
        if (search.dominance.dominatesByArrival(route, routes.get(i))) {
          routes.remove(i);
        }
      }
      routes.add(route);
    }

    private void keep(int leg) {
      if (isFound.putIfAbsent(leg, 0)) {
        found.add(leg);
      }
    }
  }
}
