package convene.solver.path.exact;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.ObjectArrayList;
import convene.graph.Agenda;
import convene.search.Budget;
import convene.search.Memory;
import convene.search.Shortcut;
import convene.search.Tolerance;
import convene.solver.path.ClosestPairs;
import convene.solver.path.Legs;
import convene.solver.path.Network;
import convene.solver.path.Objective;
import convene.solver.path.Obstacles;
import convene.solver.path.PairQuery;
import convene.solver.path.Route;
import convene.solver.path.Rules;
import convene.solver.path.bound.BackwardBounds;
import convene.solver.path.bound.OpenPairs;
import convene.solver.path.bound.Way;
import convene.time.Time;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One best-first search from all sources over Pareto sets of routes, which ends when no waiting
 * route can beat the k-th pair or tie with it.
 *
 * <p>It is label setting for resource-constrained shortest paths in A* order. {@link Rules} say
 * what a route costs and which are compared. The problem is NP-hard: the Pareto sets can grow
 * exponentially. Lengths and uses must not be negative.
 */
final class ParetoSearch {
  /** Where a stop's legs have no more uses than this, waiting costs more than reading them does. */
  private static final int FEW_USES = 8;

  private static final int FIRST_POSTPONED = Legs.NONE - 1;
  private static final int POSTPONED_BYTES = 24;

  final Network network;
  final Rules rules;
  final SettledRoutes settled;
  final ClosestPairs closest;
  final ProvedPairs proved;
  final Pacing pacing;

  private final PairQuery query;
  private final OpenPairs open;
  private final Legs legs;
  private final Budget budget;
  private final Memory memory;
  private final long routeBytes;
  private final boolean byLength;
  private final BarredLegs barred;
  private final LaterRuns laterRuns;
  private final BackwardBounds bounds;
  private final Prospects prospects;
  private final WaitingOrder order;

  /**
   * Routes by estimate. The tag is a leg that is to be added once it is worth reading, or none, or
   * counts down through {@link #postponed}.
   */
  private final Agenda<Route> waiting;

  /** Settled routes that have yet to go on by the unread legs of a hub. */
  private final ObjectArrayList<Continuation> postponed;

  /** The {@link ProvedPairs#changes} when all waiting routes were last estimated. */
  private long estimatedAt;

  private boolean fullyBounded;

  ParetoSearch(
      Network network, Rules rules, PairQuery query, int mostGroups, Budget budget, Memory memory) {
    this(
        network,
        rules,
        query,
        new OpenPairs(query, mostGroups, budget, memory),
        null,
        budget,
        memory);
  }

  /** Searches for one pair may share the bounds of a network that holds all of theirs. */
  ParetoSearch(
      Network network,
      Rules rules,
      PairQuery query,
      OpenPairs open,
      @Nullable BackwardBounds shared,
      Budget budget,
      Memory memory) {
    this.network = network;
    this.rules = rules;
    this.legs = rules.legs;
    this.query = query;
    this.budget = budget;
    this.memory = memory;
    byLength = rules.terms.objective() == Objective.LENGTH;
    routeBytes = Route.bytes(rules.ceilings.length);
    this.open = open;
    barred = new BarredLegs(network, rules.terms, budget, memory);
    laterRuns = new LaterRuns(rules, memory);
    bounds = shared == null ? new BackwardBounds(network, rules, open, budget, memory) : shared;
    settled = new SettledRoutes(rules, barred, query, budget, memory);
    closest = new ClosestPairs(Math.min(query.k(), open.count()), query.perSource(), rules, memory);
    prospects = new Prospects(rules, bounds, open, closest);
    order = new WaitingOrder(rules, prospects);
    pacing = new Pacing(network, rules, query.targets().length, settled, prospects.obstacles);
    proved = new ProvedPairs(closest, open, settled, prospects, pacing, rules, memory);
    waiting = new Agenda<>(memory);
    postponed = memory.objectList(POSTPONED_BYTES);
    for (int source : query.sources()) {
      enqueue(rules.start(source), Legs.NONE);
    }
  }

  Obstacles obstacles() {
    return prospects.obstacles;
  }

  boolean hasEnded() {
    return waiting.isEmpty()
        || (!order.isLatestFirst() && !prospects.matters(waiting.key(0), Time.EARLIEST));
  }

  /** No route that it has yet to find costs less. */
  double leastEstimate() {
    return waiting.isEmpty() ? Prospects.HOPELESS : waiting.key(0);
  }

  /** Takes steps, with the bounds in their turns, until it has ended or the condition fails. */
  void runWhile(BooleanSupplier condition) {
    while (!hasEnded() && condition.getAsBoolean()) {
      if (step()) {
        tighten();
      }
    }
  }

  /** Takes one step, and says whether it is now the turn of the bounds. */
  boolean step() {
    budget.spend(Agenda.WORK);
    if (order.changesAt(waiting.size())) {
      waiting.rekey(order::key);
    }
    boolean latestFirst = order.isLatestFirst();
    Route route = waiting.item(0);
    int next = waiting.tag(0);
    double estimate = latestFirst ? prospects.estimate(route, next) : waiting.key(0);
    proved.raiseFrontier(latestFirst ? 0 : estimate);
    pacing.beginStep();
    waiting.removeFirst();
    memory.release(bytes(next));
    boolean putOff = false;
    if (next <= FIRST_POSTPONED) {
      putOff =
          open.groups(route.source()) != 0
              && prospects.matters(estimate, route.arrival())
              && !goOn(postponed.get(FIRST_POSTPONED - next), estimate, true);
    } else if (proved.changes() > estimatedAt && prospects.estimate(route, next) > estimate) {
      enqueue(route, next);
    } else if (prospects.matters(estimate, prospects.time(route, next))
        && prospects.hasFewEnoughLegs(route, next, estimate)) {
      if (next == Legs.NONE) {
        putOff = !settle(route, estimate);
      } else {
        extend(route, next);
      }
    }
    pacing.endStep();
    return putOff || pacing.isTimeToTighten();
  }

  /** Lets the bounds catch up, and orders and prunes the waiting routes by them. */
  void tighten() {
    if (Shortcut.JOINT_BOUNDS.isTaken(pacing.isAmongHubs())) {
      bounds.join();
    }
    tighten(pacing.grantAllowance(), pacing.limitsBite());
  }

  /** As {@link #tighten}, to the end. That pays where the legs have been read, and limits bind. */
  void tightenFully() {
    fullyBounded = true;
    pacing.grantAllowance();
    tighten(BackwardBounds.ALL_WORK, true);
  }

  /** Lets go of its bounds once it has ended. What it has settled stays. */
  void releaseBounds() {
    bounds.forget();
  }

  private void tighten(long allowance, boolean withUses) {
    if (hasEnded() || !(bounds.boundsCost() || withUses)) {
      return;
    }
    var searching = new IntHashSet();
    for (int place = 0;
        place < waiting.size() && searching.size() < query.sources().length;
        place++) {
      budget.spend(4);
      searching.add(waiting.item(place).source());
    }
    double cutoff = Tolerance.ceiling(closest.cutoff());
    if (bounds.tighten(waiting.item(0), searching.toArray(), allowance, cutoff, withUses)) {
      estimateAnew();
    }
    if (!waiting.isEmpty()) {
      Route best = waiting.item(0);
      bounds.cheapestWays(best, open.groups(best.source())).forEach(way -> tryToFinish(best, way));
    }
  }

  private void estimateAnew() {
    waiting.rekey(
        (route, next, old) -> {
          budget.spend(Agenda.WORK + rules.ceilings.length);
          double estimate = next <= FIRST_POSTPONED ? old : prospects.estimate(route, next);
          memory.release(estimate == Prospects.HOPELESS ? bytes(next) : 0);
          return estimate == Prospects.HOPELESS ? estimate : order.key(route, next, estimate);
        });
    estimatedAt = proved.changes();
  }

  /** Goes on from a route unless others make that needless. False if that is put off. */
  private boolean settle(Route route, double estimate) {
    Time offUntil = settled.gettingOffPaysUntil(route);
    offUntil = offUntil == null || settled.crowdOut(route) ? null : offUntil;
    Time stayUntil = settled.stayingPaysUntil(route);
    if (offUntil == null && stayUntil == null) {
      return true;
    }
    memory.reserve(routeBytes + ParetoSet.bytes(rules.ceilings.length));
    int earlier = settled.add(route, offUntil != null, stayUntil != null, order.isLatestFirst());
    pacing.countSettled();

    // Once several routes have met a stop's legs, those have mostly been read anyway.
    boolean mayDefer = !byLength || (2 * earlier <= rules.ceilings.length && !fullyBounded);
    return goOn(new Continuation(route, offUntil, stayUntil), estimate, mayDefer);
  }

  /**
   * At a hub, the search meets its bounds in the middle. They have met the legs that lead near a
   * target; by any other, the rest of a route is no shorter than they have searched. So those
   * others are left unread until the search has come that far, which it mostly never does.
   */
  private boolean goOn(Continuation onward, double estimate, boolean mayDefer) {
    Route route = onward.route();
    int[] leaving =
        network.leaving(
            route.stop(), byLength ? Shortcut.HUBS.from(Network.HUB_LEGS) : Long.MAX_VALUE);
    if (leaving == null) {
      double unread = route.cost() + bounds.leastLengthUnknown(route, open.groups(route.source()));
      if (unread > estimate) {
        postpone(onward, unread);
        leaving = network.leavingKnown(route.stop());
      } else if (pacing.putsOff(route.stop())) {
        postpone(onward, estimate);
        return false;
      } else {
        leaving = network.leaving(route.stop());
      }
    }
    boolean defers =
        Shortcut.DEFERRED_READS.isTaken(
            mayDefer
                && (rules.timed
                    || (long) leaving.length * Math.max(1, rules.ceilings.length) > FEW_USES));
    laterRuns.nextRoute();
    int looked =
        onward.forEach(
            leaving, rules, barred, prospects.obstacles, leg -> consider(route, leg, defers));
    budget.spend(4L * looked);
    pacing.add(looked);
    return true;
  }

  private void postpone(Continuation onward, double estimate) {
    if (prospects.matters(estimate, onward.route().arrival())) {
      waiting.push(
          estimate, Double.POSITIVE_INFINITY, onward.route(), FIRST_POSTPONED - postponed.size());
      postponed.add(onward);
    }
  }

  /** Most legs are too dear ever to leave the queue, so they wait there with the rest unread. */
  private void consider(Route route, int leg, boolean defers) {
    if (laterRuns.isOutrun(leg)) {
      return;
    }
    Time time = prospects.time(route, leg);
    if (defers && !open.isTarget(legs.to(leg))) {
      if (!(rules.timed && !byLength && settled.foresee(route, leg, time))) {
        enqueue(route, leg);
      }
      return;
    }
    if (prospects.matters(rules.leastCost(route, leg, 0, time), time)) {
      extend(route, leg);
    }
  }

  private void extend(Route route, int leg) {
    boolean looksAhead = rules.timed && (rules.followsTrips || !legs.isRead(leg));
    if ((looksAhead && settled.foresee(route, leg, prospects.time(route, leg)))
        || !prospects.canKeepLimits(route, leg)) {
      return;
    }
    Route longer = rules.then(route, leg);
    if (longer == null) {
      prospects.refused(route, leg);
      return;
    }
    boolean mayAlight = longer.standing().mayAlight();
    prospects.obstacles.barredLegs += mayAlight ? 0 : 1;
    if (longer.standing().trip() != Legs.NONE || settled.gettingOffPaysUntil(longer) != null) {
      if (mayAlight && open.isTarget(longer.stop())) {
        proved.offer(longer);
      }
      enqueue(longer, Legs.NONE);
    }
  }

  private void enqueue(Route route, int next) {
    budget.spend(Agenda.WORK + rules.ceilings.length);
    double estimate = prospects.estimate(route, next);
    if (estimate != Prospects.HOPELESS) {
      memory.reserve(bytes(next));
      pacing.add(Agenda.WORK);
      waiting.push(order.key(route, next, estimate), order.amongEquals(route, next), route, next);
    }
  }

  /** A route that waits with a leg is a settled one, and counted as that. */
  private long bytes(int next) {
    return next == Legs.NONE ? routeBytes : 0;
  }

  /** Follows a known way to a target, so that a hard search has an answer long before a proof. */
  private void tryToFinish(Route start, Way onward) {
    Route route = start;
    long bytes = 0;
    for (Way way = onward; route != null && way != null && way.leg != Legs.NONE; way = way.rest) {
      budget.spend(Agenda.WORK);
      memory.reserve(routeBytes);
      bytes += routeBytes;
      route = network.has(way.leg) ? rules.then(route, way.leg) : null;
    }
    if (route == null || !rules.mayEnd(route) || !proved.offer(route)) {
      memory.release(bytes);
    }
  }
}
