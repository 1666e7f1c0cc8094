package convene.solver.path.exact;

import com.carrotsearch.hppc.IntHashSet;
import convene.graph.Agenda;
import convene.search.Budget;
import convene.search.Memory;
import convene.search.Shortcut;
import convene.search.Tolerance;
import convene.solver.path.Incumbents;
import convene.solver.path.LabelRules;
import convene.solver.path.Legs;
import convene.solver.path.Network;
import convene.solver.path.Objective;
import convene.solver.path.PairQuery;
import convene.solver.path.PruningCounts;
import convene.solver.path.Route;
import convene.solver.path.bound.BackwardBounds;
import convene.solver.path.bound.BackwardLabel;
import convene.solver.path.bound.OpenPairs;
import convene.time.Time;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A label-setting search for resource-constrained shortest paths, from all sources at once and in
 * A* order. A label's <em>estimate</em> is its cost plus a lower bound on the rest. The search ends
 * when no label in the queue can beat the k-th incumbent or win a tie.
 *
 * <p>{@link LabelRules} extend and compare the labels. {@link SettledRoutes}, {@link
 * CrossSourceDominance} and {@link LaterRuns} prune by dominance, and {@link BoundPruning} by
 * bounds. The problem is NP-hard: the Pareto sets can grow exponentially. Lengths and uses must not
 * be negative.
 */
final class ParetoSearch {
  /**
   * In a search without times, a stop's legs are read at once if their number, times the number of
   * limits, is at most this. Reading so few values costs less than queuing the legs unread.
   */
  private static final int FEW_USES = 8;

  final Network network;
  final PairQuery query;
  final LabelRules rules;
  final LabelDominance dominance;
  final SettledRoutes settled;
  final CrossSourceDominance acrossSources;
  final Incumbents incumbents;
  final ProvedPairs proved;
  final BoundSchedule schedule;
  final Budget budget;
  final Memory memory;

  private final OpenPairs open;
  private final Legs legs;

  private final long routeBytes;
  private final boolean byLength;

  /**
   * Whether labels are tested for dominance as early as can be, also against queued ones. That pays
   * on a timetable unless length counts, since the first label to reach a stop then dominates most.
   */
  private final boolean prunesEarly;

  private final NoBoardingLegs noBoarding;
  private final LaterRuns laterRuns;
  private final BackwardBounds bounds;
  private final BoundPruning pruning;
  private final LabelQueue queue;

  /** The value of {@link ProvedPairs#changes} when the whole queue was last estimated. */
  private long estimatedAt;

  private boolean fullyBounded;
  private Predicate<Route> wanted = label -> true;

  /**
   * Queues the start label of each source.
   *
   * @param shared the bounds of a network that holds all legs of this one, or null for bounds of
   *     its own
   */
  ParetoSearch(
      Network network,
      LabelRules rules,
      PairQuery query,
      int mostGroups,
      @Nullable BackwardBounds shared,
      Budget budget,
      Memory memory) {
    this.network = network;
    this.rules = rules;
    this.legs = rules.legs;
    this.query = query;
    this.budget = budget;
    this.memory = memory;
    byLength = rules.options.objective() == Objective.LENGTH;
    prunesEarly = rules.timed && !byLength;
    routeBytes = Route.bytes(rules.capacities.length);
    open = new OpenPairs(query, mostGroups, budget, memory);
    noBoarding = new NoBoardingLegs(network, rules.options, budget, memory);
    laterRuns = new LaterRuns(rules, memory);
    bounds = shared == null ? new BackwardBounds(network, rules, open, budget, memory) : shared;
    dominance = new LabelDominance(rules, budget);
    settled = new SettledRoutes(rules, dominance, noBoarding, memory);
    acrossSources = new CrossSourceDominance(query, dominance, memory);
    incumbents =
        new Incumbents(Math.min(query.k(), open.count()), query.perSource(), rules, memory);
    pruning = new BoundPruning(rules, bounds, open, incumbents);

    schedule = new BoundSchedule(network, rules, query.targets().length, dominance, pruning.counts);
    proved = new ProvedPairs(incumbents, open, rules.keepsTies, memory);
    queue = new LabelQueue(rules, pruning, memory);
    for (int source : query.sources()) {
      enqueue(rules.start(source), Legs.NONE);
    }
  }

  /** Drops each new label that fails a test. The caller vouches that no answer needs those. */
  void keepOnlyLabels(Predicate<Route> test) {
    wanted = test;
  }

  PruningCounts pruningCounts() {
    return pruning.counts;
  }

  boolean hasEnded() {
    return queue.size() == 0
        || (!queue.isLatestFirst() && !pruning.mayImprove(queue.firstKey(), Time.EARLIEST));
  }

  /**
   * A lower bound on the cost of every route that is yet to be found, while the queue is in A*
   * order.
   */
  double leastEstimate() {
    return queue.firstKey();
  }

  /**
   * Takes steps, and tightens the bounds when they are due, until the search ends or the condition
   * fails.
   */
  void runWhile(BooleanSupplier condition) {
    while (!hasEnded() && condition.getAsBoolean()) {
      if (step()) {
        tighten();
      }
    }
  }

  /** Processes the first entry of the queue, and says whether to {@link #tighten} now. */
  boolean step() {
    budget.spend(Agenda.WORK);
    queue.reorderIfLong();
    Route route = queue.route(0);
    int pendingLeg = queue.firstPendingLeg();
    Expansion postponed = queue.firstPostponed();
    double estimate =
        queue.isLatestFirst() ? pruning.estimate(route, pendingLeg) : queue.firstKey();
    if (proved.raiseLowerBound(queue.isLatestFirst() ? 0 : estimate)) {
      beginTiePhase();
    }
    schedule.beginStep();
    queue.removeFirst();
    boolean done =
        postponed == null ? visit(route, pendingLeg, estimate) : resume(postponed, estimate);
    schedule.endStep();
    return !done || schedule.isTimeToTighten();
  }

  /**
   * Settles a label, or extends it by its pending leg. If pairs were closed since it was queued,
   * its estimate may have risen, and then it is queued again. False if a hub waits for tighter
   * bounds.
   */
  private boolean visit(Route route, int pendingLeg, double estimate) {
    if (proved.changes() > estimatedAt && pruning.estimate(route, pendingLeg) > estimate) {
      enqueue(route, pendingLeg);
    } else if (pruning.mayImprove(estimate, pruning.time(route, pendingLeg))
        && pruning.hasFewEnoughLegs(route, pendingLeg, estimate)) {
      if (pendingLeg == Legs.NONE) {
        return settle(route, estimate);
      }
      extend(route, pendingLeg);
    }
    return true;
  }

  /**
   * Takes up a postponed expansion, unless its source has no open pair left or its estimate is too
   * high by now. False if the hub waits for tighter bounds once more.
   */
  private boolean resume(Expansion expansion, double estimate) {
    Route route = expansion.route();
    return open.groups(route.source) == 0
        || !pruning.mayImprove(estimate, route.arrival())
        || expand(expansion, estimate, true);
  }

  /**
   * Narrows the search once the k costs are proved. Only the pairs that tie with the k-th can still
   * gain a better tie, so all other pairs are closed. That is not safe if a source of those pairs
   * lost a label to {@link CrossSourceDominance}: {@link TiedLegs} then needs the labels of the
   * other sources in place of the lost ones, so all sources go on.
   */
  private void beginTiePhase() {
    schedule.beginTies();
    List<Route> last = incumbents.restrictToLastTies();
    if (last.stream().noneMatch(route -> acrossSources.hasPruned(route.source))) {
      acrossSources.disable();
      proved.keepOnly(last);
      if (dominance.keepsFewestLegs(incumbents.cutoff())) {
        pruning.wantFewerLegsThan(last, query.drawsLots());
      }
    }
  }

  /** Gives the bounds a turn, and then reorders and prunes the queue by them. */
  void tighten() {
    if (Shortcut.JOINT_BOUNDS.isTaken(schedule.isAmongHubs())) {
      bounds.join();
    }
    tighten(schedule.grantAllowance(), schedule.limitsBind());
  }

  /**
   * As {@link #tighten}, but runs the backward searches to their end. That pays where the legs have
   * been read already and the limits bind.
   */
  void tightenFully() {
    fullyBounded = true;
    schedule.grantAllowance();
    tighten(BackwardBounds.ALL_WORK, true);
  }

  /** Releases the bounds of a search that has ended. Its settled labels stay, for breaking ties. */
  void releaseBounds() {
    bounds.forget();
  }

  private void tighten(long allowance, boolean withUses) {
    if (hasEnded() || !(bounds.boundsCost() || withUses)) {
      return;
    }
    var searching = new IntHashSet();
    for (int place = 0;
        place < queue.size() && searching.size() < query.sources().length;
        place++) {
      budget.spend(4);
      searching.add(queue.route(place).source);
    }
    double cutoff = Tolerance.ceiling(incumbents.cutoff());
    if (bounds.tighten(queue.route(0), searching.toArray(), allowance, cutoff, withUses)) {
      queue.reestimate(budget);
      estimatedAt = proved.changes();
    }
    if (queue.size() > 0) {
      Route best = queue.route(0);
      bounds
          .bestCompletions(best, open.groups(best.source))
          .forEach(label -> tryToFinish(best, label));
    }
  }

  /**
   * Settles and expands a label, unless it is dominated both for getting off and for staying
   * aboard. False if its stop is a hub that waits for tighter bounds.
   */
  private boolean settle(Route route, double estimate) {
    Time alightUntil = settled.alightingUsefulUntil(route);
    if (alightUntil != null && acrossSources.prunes(route)) {
      alightUntil = null;
    }
    Time stayUntil = settled.stayingUsefulUntil(route);
    if (alightUntil == null && stayUntil == null) {
      return true;
    }
    memory.reserve(routeBytes + ParetoSet.bytes(rules.capacities.length));
    int earlier = settled.add(route, alightUntil != null, stayUntil != null, queue.isLatestFirst());
    if (alightUntil != null) {
      acrossSources.add(route);
    }
    schedule.countSettled();

    // Deferring saves reads only until several labels have been expanded at a stop. By then its
    // legs have mostly been read anyway.
    boolean mayDefer = !byLength || (2 * earlier <= rules.capacities.length && !fullyBounded);
    return expand(new Expansion(route, alightUntil, stayUntil), estimate, mayDefer);
  }

  /**
   * Relaxes the legs from a settled label's stop. False if that is postponed until the bounds are
   * tighter.
   *
   * <p>At a hub, only the legs that the backward search has read are relaxed at first. A completion
   * by any other leg is no shorter than that search's frontier. So the expansion is queued again
   * with that bound, and the search mostly ends before it comes first.
   */
  private boolean expand(Expansion expansion, double estimate, boolean mayDefer) {
    Route route = expansion.route();
    int[] leaving =
        network.leaving(
            route.stop, byLength ? Shortcut.HUBS.from(Network.HUB_LEGS) : Long.MAX_VALUE);
    if (leaving == null) {
      double unread = route.cost + bounds.frontierLengthBound(route, open.groups(route.source));
      if (unread > estimate) {
        postpone(expansion, unread);
        leaving = network.leavingKnown(route.stop);
      } else if (schedule.defersHub(route.stop)) {
        postpone(expansion, estimate);
        return false;
      } else {
        leaving = network.leaving(route.stop);
      }
    }
    boolean defers =
        Shortcut.DEFERRED_READS.isTaken(
            mayDefer
                && (rules.timed
                    || (long) leaving.length * Math.max(1, rules.capacities.length) > FEW_USES));
    laterRuns.nextRoute();
    int examined =
        expansion.forEach(
            leaving, rules, noBoarding, pruning.counts, leg -> relax(route, leg, defers));
    budget.spend(4L * examined);
    schedule.add(examined);
    return true;
  }

  private void postpone(Expansion expansion, double estimate) {
    if (pruning.mayImprove(estimate, expansion.route().arrival())) {
      queue.postpone(expansion, estimate);
    }
  }

  /**
   * Extends a label by a leg, or with {@code defers} queues the two with most of the leg unread.
   * Most such entries never come first. A leg to a target is always taken at once, as it may give
   * an incumbent.
   */
  private void relax(Route route, int leg, boolean defers) {
    if (laterRuns.isDominated(leg)) {
      return;
    }
    Time time = pruning.time(route, leg);
    if (defers && !(prunesEarly && legs.isRead(leg)) && !open.isTarget(legs.to(leg))) {
      if (!(prunesEarly && settled.isDominatedAfter(route, leg, time))) {
        enqueue(route, leg);
      }
      return;
    }
    if (pruning.mayImprove(rules.leastCost(route, leg, 0, time), time)) {
      extend(route, leg);
    }
  }

  /**
   * Builds the label for one more leg and queues it, unless it is infeasible or dominated. At a
   * target it is also offered as an incumbent. Dominance is tested before the leg is read, where
   * that can save the read.
   */
  private void extend(Route route, int leg) {
    boolean looksAhead = rules.timed && (rules.followsTrips || !legs.isRead(leg));
    if ((looksAhead && settled.isDominatedAfter(route, leg, pruning.time(route, leg)))
        || !pruning.canKeepLimits(route, leg)) {
      return;
    }
    Route longer = rules.extend(route, leg);
    if (longer == null) {
      pruning.refused(route, leg);
      return;
    }
    boolean mayAlight = longer.state.mayAlight();
    pruning.counts.barredLegs += mayAlight ? 0 : 1;
    if (wanted.test(longer)
        && (longer.state.trip() != Legs.NONE || settled.alightingUsefulUntil(longer) != null)
        && (!prunesEarly || settled.admitToQueue(longer))) {
      if (mayAlight && open.isTarget(longer.stop)) {
        proved.offer(longer);
      }
      enqueue(longer, Legs.NONE);
    }
  }

  private void enqueue(Route route, int pendingLeg) {
    budget.spend(Agenda.WORK + rules.capacities.length);
    double estimate = pruning.estimate(route, pendingLeg);
    if (estimate != BoundPruning.PRUNED) {
      schedule.add(Agenda.WORK);
      queue.add(route, pendingLeg, estimate);
    }
  }

  /**
   * A primal heuristic: joins a label to a known completion, and offers the result if it is
   * feasible. So a hard search has an incumbent long before its proof.
   */
  private void tryToFinish(Route start, BackwardLabel completion) {
    Route route = start;
    long bytes = 0;
    for (BackwardLabel label = completion;
        route != null && label != null && label.leg != Legs.NONE;
        label = label.rest) {
      budget.spend(Agenda.WORK);
      memory.reserve(routeBytes);
      bytes += routeBytes;
      route = network.has(label.leg) ? rules.extend(route, label.leg) : null;
    }
    if (route == null || !rules.mayEnd(route) || !proved.offer(route)) {
      memory.release(bytes);
    }
  }
}
