package convene.solver.path;

import com.carrotsearch.hppc.IntHashSet;
import convene.graph.Order;
import convene.search.Budget;
import convene.search.OutOfTime;
import convene.search.Outcome;
import convene.search.Outcome.Ending;
import convene.search.Outcome.Ranked;
import convene.solver.path.LeastSum.Way;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The k closest pairs, with proof: one best-first search from all sources over Pareto sets of
 * routes, which ends when no waiting route can beat the k-th pair.
 *
 * <p>It is label setting for resource-constrained shortest paths in A* order. Each time its work
 * has grown by half, it lets {@link BackwardBounds} catch up from the targets that still lack a
 * pair, so an easy question reads little and a hard one gets tight bounds. The problem is NP-hard:
 * the Pareto sets can grow exponentially. Lengths and uses must not be negative. An instance
 * answers once.
 */
public final class ParetoSearch {
  private static final long FIRST_TIGHTENING = 16L * BackwardBounds.READ_COST;
  private static final int FEW_READS = 512;
  private static final int QUEUE_COST = 16;
  private static final int STOP_BYTES = 24;
  private static final int WAITING_BYTES = 56;

  private static final class Stop {
    int routesSettled;
    @Nullable Route lastQueued;
  }

  private final Network network;
  private final PairQuery query;
  private final Budget budget;
  private final double[] ceilings;
  private final long routeBytes;
  private final BackwardBounds bounds;
  private final SettledRoutes settled;
  private final ClosestPairs closest;
  private final Prospects prospects;
  private final PerStop<Stop> stops;
  private final OpenPairs open;
  private final PriorityQueue<Waiting> queue = new PriorityQueue<>();
  private long work;
  private long routesSettled;
  private long nextTightening = FIRST_TIGHTENING;

  /** The same search without limits, until it has ended. */
  private @Nullable ParetoSearch unlimited;

  /** The work that {@link #unlimited} may do beyond its share. */
  private final long headStart;

  /** Every pair that is closer than this has been found. */
  private double frontier;

  public ParetoSearch(Network network, PairQuery query, Budget budget) {
    this(network, query, budget, 0, OpenPairs.MOST_GROUPS);
  }

  /** Tests vary the last two, so that small graphs meet every rule. */
  ParetoSearch(Network network, PairQuery query, Budget budget, long headStart, int mostGroups) {
    this.headStart = headStart;
    this.network = network;
    this.query = query;
    this.budget = budget;
    this.ceilings = query.ceilings();
    this.routeBytes = Route.bytes(ceilings.length);
    this.bounds = new BackwardBounds(network, query, budget);
    this.settled = new SettledRoutes(query, budget);
    this.closest = new ClosestPairs(query.k(), budget.memory());
    this.stops = new PerStop<>(budget.memory(), STOP_BYTES);
    this.open = new OpenPairs(query, mostGroups, budget);
    this.prospects = new Prospects(ceilings, bounds, open, closest);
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
    return prospects.obstacles;
  }

  private void start() {
    open.openAll();
    for (int source : query.sources()) {
      enqueue(prospects.of(Route.at(source, ceilings.length), null));
    }
  }

  private boolean hasEnded() {
    return queue.isEmpty() || queue.element().estimate() >= closest.cutoff();
  }

  private void step() {
    budget.spend(QUEUE_COST);
    if (isTimeToTighten()) {
      tighten();
      return;
    }
    long readsBefore = network.reads();
    Waiting first = queue.remove();
    frontier = Math.max(frontier, first.estimate());
    Route route = first.route();
    if (open.isDone(route.source())) {
      release(first);
    } else if (first.groups() != open.groups(route.source())) {
      requeue(first);
    } else if (first.next() != null) {
      release(first);
      extend(route, first.next());
    } else if (settled.dominate(route) || settled.crowdOut(route)) {
      release(first);
    } else if (open.close(route)) {
      // The first route from a source to get this far at a target is that pair's shortest.
      requeue(first);
    } else if (isTooDearYet(route.stop())) {
      queue.add(first);
      work += effort() / 2 + 1;
      tighten();
    } else {
      settle(route);
    }
    work += BackwardBounds.READ_COST * (network.reads() - readsBefore);
  }

  /** The bounds stay at zero until they can afford to read every target. */
  private boolean isTimeToTighten() {
    return effort() >= nextTightening && routesSettled * share() >= query.targets().length;
  }

  /** A hub that would double the work waits until the bounds have had their chance to spare it. */
  private boolean isTooDearYet(int stop) {
    return network.leaving(stop, FEW_READS + effort() / BackwardBounds.READ_COST) == null;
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
        open.close(route);
      } else {
        budget.memory().release(routeBytes * legs.size());
        all = false;
      }
    }
    if (all) {
      queue.clear();
    }
  }

  /** The work for the bounds, relative to the search's own. Times weaken them, so they get less. */
  private double share() {
    return query.timed() ? 0.3 : 0.6;
  }

  /** Whether limits prune or multiply routes often enough for bounds on them to pay. */
  private boolean limitsBite() {
    long pruned = Arrays.stream(prospects.obstacles.overLimit).sum();
    return ceilings.length > 0 && 64 * settled.comparisons() + 2048 * pruned >= effort();
  }

  private long effort() {
    return work + settled.comparisons();
  }

  private void settle(Route route) {
    settled.add(route);
    int earlier = stop(route.stop()).routesSettled++;
    boolean defers = 2 * earlier < ceilings.length + (query.timed() ? 1 : 0);
    routesSettled++;
    List<Leg> legs = network.leaving(route.stop());
    int first =
        Order.firstWhere(legs.size(), i -> !route.arrival().isAfter(legs.get(i).departure()));
    prospects.obstacles.missedLegs += first;
    work += legs.size() - first;
    for (int i = first; i < legs.size(); i++) {
      consider(route, legs.get(i), defers);
    }
  }

  /**
   * Most legs are too long ever to leave the queue, so they wait there with the rest unread. That
   * no longer pays once several routes have met them.
   */
  private void consider(Route route, Leg leg, boolean defers) {
    budget.spend(4L + ceilings.length);
    if (!route.catches(leg)) {
      prospects.obstacles.missedLegs++;
    } else if (route.length() + leg.length() < closest.cutoff()) {
      Waiting unread = prospects.of(route, leg);
      if (defers && !open.isTarget(leg.to())) {
        if (prospects.isPromising(unread)) {
          enqueue(unread);
        }
      } else if (prospects.canBeatCutoff(unread)) {
        extend(route, leg);
      }
    }
  }

  private void extend(Route route, Leg leg) {
    if (prospects.canKeepLimits(route, leg)) {
      Route longer = route.then(leg);
      if (!isDominatedByLastQueued(longer) && !settled.dominate(longer)) {
        Waiting waiting = prospects.of(longer, null);
        if (prospects.canBeatCutoff(waiting)) {
          stop(longer.stop()).lastQueued = longer;
          enqueue(waiting);
        }
        if (open.isTarget(longer.stop())) {
          closest.offer(longer);
        }
      }
    }
  }

  private void enqueue(Waiting waiting) {
    budget.spend(QUEUE_COST);
    budget.memory().reserve(bytes(waiting));
    work += QUEUE_COST;
    queue.add(waiting);
  }

  /** Estimates a route anew, and drops it if it has become hopeless. */
  private void requeue(Waiting old) {
    budget.spend(QUEUE_COST + ceilings.length);
    Waiting waiting =
        open.isDone(old.route().source()) ? null : prospects.of(old.route(), old.next());
    if (waiting != null && prospects.isPromising(waiting)) {
      queue.add(waiting);
    } else {
      release(old);
    }
  }

  private void release(Waiting waiting) {
    budget.memory().release(bytes(waiting));
  }

  private long bytes(Waiting waiting) {
    return waiting.next() == null ? routeBytes : WAITING_BYTES;
  }

  /** Keeps the later runs of a line out of the queue: the first run mostly dominates them. */
  private boolean isDominatedByLastQueued(Route route) {
    Route last = stop(route.stop()).lastQueued;
    return last != null && last.source() == route.source() && last.dominates(route);
  }

  /** Renews the bounds, and orders and prunes the waiting routes by them. */
  private void tighten() {
    nextTightening = effort() + effort() / 2;
    if (unlimited != null && unlimited.endsWithin(headStart + settled.comparisons())) {
      adoptFeasible(unlimited.closest);
      unlimited = null;
    }
    var searching = new IntHashSet();
    for (Waiting waiting : queue) {
      budget.spend(4);
      searching.add(waiting.route().source());
    }
    searching.removeAll((int source) -> open.isDone(source));
    long allowance = (long) (effort() * share());
    bounds.tighten(open.regroup(searching.toArray()), allowance, closest.cutoff(), limitsBite());
    var before = new ArrayDeque<>(queue);
    queue.clear();
    while (!before.isEmpty()) {
      requeue(before.remove());
    }
    if (!queue.isEmpty()) {
      Route best = queue.element().route();
      bounds.cheapestWays(best, open.groups(best.source())).forEach(way -> tryToFinish(best, way));
    }
  }

  /** Follows a known way to a target, so that a hard search has an answer long before a proof. */
  private void tryToFinish(Route start, Way onward) {
    var visited = new IntHashSet();
    start.legs().forEach(leg -> visited.add(leg.from()));
    Route route = start;
    long bytes = 0;
    for (Way way = onward; way != null && way.leg != null; way = way.rest) {
      budget.spend(QUEUE_COST);
      if (!route.catches(way.leg) || visited.contains(way.leg.to())) {
        break;
      }
      budget.memory().reserve(routeBytes);
      bytes += routeBytes;
      route = route.then(way.leg);
    }
    if (!(open.isTarget(route.stop()) && route.isWithin(ceilings) && closest.offer(route))) {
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
