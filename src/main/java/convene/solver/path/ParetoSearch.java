package convene.solver.path;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import convene.graph.Order;
import convene.search.Budget;
import convene.search.OutOfTime;
import convene.search.Outcome;
import convene.search.Outcome.Ending;
import convene.search.Outcome.Ranked;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The k closest pairs, with proof: one best-first search from all sources over Pareto sets of
 * routes, which ends when no waiting route can beat the k-th pair.
 *
 * <p>It is label setting for resource-constrained shortest paths in A* order. Each time its work
 * has doubled, it lets {@link BackwardBounds} catch up from the targets that still lack a pair, so
 * an easy question reads little and a hard one gets tight bounds. The problem is NP-hard: the
 * Pareto sets can grow exponentially. Lengths and uses must not be negative. An instance answers
 * once.
 */
public final class ParetoSearch {
  private static final long FIRST_TIGHTENING = 16L * BackwardBounds.READ_COST;
  private static final int QUEUE_COST = 16;
  private static final int STOP_BYTES = 24;

  /** A waiting route, with the least length at which it can reach a target. */
  private record Waiting(Route route, double estimate) implements Comparable<Waiting> {
    /** Of equal estimates, the one with least left to go comes first, then the earliest. */
    @Override
    public int compareTo(Waiting other) {
      int order = Double.compare(estimate, other.estimate);
      if (order == 0) {
        order = Double.compare(other.route.length(), route.length());
      }
      return order == 0 ? route.arrival().compareTo(other.route.arrival()) : order;
    }
  }

  private static final class Stop {
    boolean target;

    /** For a source: the targets to which its shortest route is not yet known. */
    int unpaired;

    @Nullable Route lastQueued;
  }

  private final Network network;
  private final PairQuery query;
  private final Budget budget;
  private final double[] ceilings;
  private final double[] noUses;
  private final long routeBytes;
  private final BackwardBounds bounds;
  private final SettledRoutes settled;
  private final ClosestPairs closest;
  private final Obstacles obstacles;
  private final PerStop<Stop> stops;
  private final IntArrayList openTargets;
  private PriorityQueue<Waiting> queue = new PriorityQueue<>();
  private long work;
  private long nextTightening = FIRST_TIGHTENING;

  /** The pairs whose shortest route is known, by their ends. */
  private final LongIntHashMap paired;

  /** The same search without limits, until it has ended. */
  private @Nullable ParetoSearch unlimited;

  private final long headStart;

  /** Every pair that is closer than this has been found. */
  private double frontier;

  public ParetoSearch(Network network, PairQuery query, Budget budget) {
    this(network, query, budget, 0);
  }

  /** Tests give the search without limits a head start, so that it ends on small graphs too. */
  ParetoSearch(Network network, PairQuery query, Budget budget, long headStart) {
    this.headStart = headStart;
    this.paired = budget.memory().longIntMap();
    this.network = network;
    this.query = query;
    this.budget = budget;
    this.ceilings = query.ceilings();
    this.noUses = new double[ceilings.length];
    this.routeBytes = Route.bytes(ceilings.length);
    this.bounds = new BackwardBounds(network, query, budget);
    this.settled = new SettledRoutes(query, budget);
    this.closest = new ClosestPairs(query.k(), budget.memory());
    this.obstacles = new Obstacles(ceilings.length);
    this.stops = new PerStop<>(budget.memory(), STOP_BYTES);
    this.openTargets = budget.memory().intList();
  }

  public Outcome<Route> solve() {
    budget.phase("searching");
    try {
      if (ceilings.length > 0) {
        unlimited = new ParetoSearch(network, query.withoutLimits(), budget);
      }
      start();
      while (!hasEnded()) {
        step();
        budget.progress(closest.shortest(), Math.min(closest.shortest(), frontier));
      }
      return closest.outcome(Ending.PROVED, Route::length);
    } catch (OutOfTime e) {
      var found = closest.outcome(Ending.OUT_OF_TIME, route -> Math.min(route.length(), frontier));
      return found.answers().isEmpty() ? Outcome.outOfTime(frontier) : found;
    }
  }

  public Obstacles obstacles() {
    return obstacles;
  }

  private void start() {
    for (int target : query.targets()) {
      budget.spend(QUEUE_COST);
      stop(target).target = true;
    }
    for (int source : query.sources()) {
      stop(source).unpaired = query.targets().length;
      enqueue(Route.at(source, ceilings.length));
    }
  }

  private boolean hasEnded() {
    return queue.isEmpty() || queue.element().estimate() >= closest.cutoff();
  }

  private void step() {
    budget.spend(QUEUE_COST);
    if (effort() >= nextTightening) {
      nextTightening = 2 * effort();
      if (unlimited != null && unlimited.endsWithin(headStart + settled.comparisons())) {
        adoptFeasible(unlimited.closest);
        unlimited = null;
      }
      tighten();
      return;
    }
    Waiting next = queue.remove();
    frontier = Math.max(frontier, next.estimate());
    Route route = next.route();
    if (isFullyPaired(route.source()) || settled.dominate(route) || settled.crowdOut(route)) {
      budget.memory().release(routeBytes);
    } else {
      settle(route);
    }
  }

  /** Begins or resumes the search, until its whole effort reaches the allowance. */
  private boolean endsWithin(long allowance) {
    if (work == 0) {
      start();
    }
    while (!hasEnded() && effort() < allowance) {
      step();
    }
    return hasEnded();
  }

  /**
   * Limits only take routes away. So a pair's shortest route without them is its shortest with them
   * if it keeps them, and if those of all the closest pairs do, nothing is left to search. This
   * spares the Pareto sets of limits that do not bind.
   */
  private void adoptFeasible(ClosestPairs withoutLimits) {
    boolean all = true;
    for (Ranked<Route> ranked : withoutLimits.outcome(Ending.PROVED, Route::length).answers()) {
      Route route = Route.at(ranked.answer().source(), ceilings.length);
      List<Leg> legs = ranked.answer().legs();
      budget.memory().reserve(routeBytes * legs.size());
      for (Leg leg : legs) {
        budget.spend(QUEUE_COST);
        route = route.then(leg);
      }
      if (route.isWithin(ceilings)) {
        closest.offer(route);
        markPaired(route);
      } else {
        budget.memory().release(routeBytes * legs.size());
        all = false;
      }
    }
    if (all) {
      queue.clear();
    }
  }

  private void markPaired(Route shortest) {
    if (paired.putIfAbsent(shortest.ends(), 0)) {
      stop(shortest.source()).unpaired--;
    }
  }

  private long effort() {
    return work + settled.comparisons();
  }

  /** The first route from a source to settle at a target is that pair's shortest. */
  private void settle(Route route) {
    if (stop(route.stop()).target) {
      markPaired(route);
    }
    settled.add(route);
    if (isFullyPaired(route.source())) {
      return;
    }
    long readsBefore = network.reads();
    List<Leg> legs = network.leaving(route.stop());
    int first =
        Order.firstWhere(legs.size(), i -> !route.arrival().isAfter(legs.get(i).departure()));
    obstacles.missedLegs += first;
    work += BackwardBounds.READ_COST * (network.reads() - readsBefore) + legs.size() - first;
    for (int i = first; i < legs.size(); i++) {
      extend(route, legs.get(i));
    }
  }

  private void extend(Route route, Leg leg) {
    budget.spend(4L + ceilings.length);
    if (!route.catches(leg)) {
      obstacles.missedLegs++;
      return;
    }
    if (canBeatCutoff(route.length() + leg.length(), leg.to())
        && canKeepLimits(route, leg.uses(), leg.to())
        && !isDeadEnd(leg.to(), leg.arrival())) {
      Route longer = route.then(leg);
      if (!isDominatedByLastQueued(longer) && !settled.dominate(longer)) {
        enqueue(longer);
      }
    }
  }

  private void enqueue(Route route) {
    budget.spend(QUEUE_COST);
    budget.memory().reserve(routeBytes);
    work += QUEUE_COST;
    Stop stop = stop(route.stop());
    stop.lastQueued = route;
    if (stop.target) {
      closest.offer(route);
    }
    queue.add(new Waiting(route, estimate(route)));
  }

  private double estimate(Route route) {
    return route.length() + bounds.leastLength(route.stop());
  }

  private boolean isPromising(Route route) {
    return canBeatCutoff(route.length(), route.stop())
        && canKeepLimits(route, noUses, route.stop())
        && !isDeadEnd(route.stop(), route.arrival());
  }

  /** Any way on to a target adds at least the least length. With no cutoff yet, all can. */
  private boolean canBeatCutoff(double length, int stop) {
    return closest.cutoff() == Double.POSITIVE_INFINITY
        || length + bounds.leastLength(stop) < closest.cutoff();
  }

  /** No leg that is still to leave leads to a target, whatever it costs. */
  private boolean isDeadEnd(int stop, Time arrival) {
    boolean dead =
        bounds.leastLength(stop) == Double.POSITIVE_INFINITY || bounds.isTooLate(stop, arrival);
    obstacles.deadEnds += dead ? 1 : 0;
    return dead;
  }

  /** After the {@code more} that leads to a stop, any way on adds at least the least uses. */
  private boolean canKeepLimits(Route route, double[] more, int stop) {
    for (int limit = 0; limit < ceilings.length; limit++) {
      double rest = bounds.leastUse(limit, stop);
      if (route.use(limit) + more[limit] + rest > ceilings[limit]) {
        if (rest == Double.POSITIVE_INFINITY) {
          obstacles.deadEnds++;
        } else {
          obstacles.overLimit[limit]++;
        }
        return false;
      }
    }
    return true;
  }

  /** Keeps the later runs of a line out of the queue: the first run mostly dominates them. */
  private boolean isDominatedByLastQueued(Route route) {
    Route last = stop(route.stop()).lastQueued;
    return last != null && last.source() == route.source() && last.dominates(route);
  }

  /** A source that has its shortest route to every target has nothing left to find. */
  private boolean isFullyPaired(int source) {
    return stop(source).unpaired == 0;
  }

  /** Renews the bounds, and orders and prunes the waiting routes by them. */
  private void tighten() {
    findOpenTargets();
    bounds.tighten(openTargets, effort() / 2, closest.cutoff());
    var kept = new PriorityQueue<Waiting>();
    for (Waiting waiting : queue) {
      budget.spend(QUEUE_COST + ceilings.length);
      Route route = waiting.route();
      if (!isFullyPaired(route.source()) && isPromising(route)) {
        kept.add(new Waiting(route, estimate(route)));
      } else {
        budget.memory().release(routeBytes);
      }
    }
    queue = kept;
    if (!queue.isEmpty()) {
      Route best = queue.element().route();
      bounds.cheapestWays().forEach(way -> tryToFinish(best, way));
    }
  }

  /** A target that is paired with every source that has a waiting route attracts no route. */
  private void findOpenTargets() {
    var searching = new IntHashSet();
    for (Waiting waiting : queue) {
      budget.spend(4);
      if (!isFullyPaired(waiting.route().source())) {
        searching.add(waiting.route().source());
      }
    }
    int[] sources = searching.toArray();
    openTargets.clear();
    for (int target : query.targets()) {
      for (int source : sources) {
        budget.spend(4);
        if (source != target && !paired.containsKey(Route.ends(source, target))) {
          openTargets.add(target);
          break;
        }
      }
    }
  }

  /** Follows a known way to a target, so that a hard search has an answer long before a proof. */
  private void tryToFinish(Route start, PerStop<Leg> way) {
    var visited = new IntHashSet();
    start.legs().forEach(leg -> visited.add(leg.from()));
    Route route = start;
    long bytes = 0;
    for (Leg leg = way.get(route.stop()); leg != null; leg = way.get(route.stop())) {
      budget.spend(QUEUE_COST);
      if (!route.catches(leg) || visited.contains(leg.to())) {
        break;
      }
      budget.memory().reserve(routeBytes);
      bytes += routeBytes;
      route = route.then(leg);
    }
    if (!(stop(route.stop()).target && route.isWithin(ceilings) && closest.offer(route))) {
      budget.memory().release(bytes);
    }
  }

  private Stop stop(int number) {
    Stop stop = stops.get(number);
    if (stop == null) {
      stop = new Stop();
      stops.put(number, stop);
    }
    return stop;
  }
}
