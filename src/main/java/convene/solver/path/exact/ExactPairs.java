package convene.solver.path.exact;

import com.carrotsearch.hppc.LongObjectHashMap;
import convene.search.BadInput;
import convene.search.Budget;
import convene.search.Memory;
import convene.search.OutOfTime;
import convene.search.Outcome;
import convene.search.Outcome.Ending;
import convene.search.Outcome.Ranked;
import convene.search.Tolerance;
import convene.solver.path.Incumbents;
import convene.solver.path.Incumbents.Incumbent;
import convene.solver.path.LabelRules;
import convene.solver.path.Network;
import convene.solver.path.PairQuery;
import convene.solver.path.PruningCounts;
import convene.solver.path.Route;
import convene.solver.path.bound.OpenPairs;
import convene.solver.path.reduction.LengthReduction;
import convene.solver.path.reduction.NetworkReduction;
import convene.solver.path.reduction.NetworkReduction.Reduced;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the k closest pairs, with proof. A {@link ParetoSearch} proves their costs, helped by a
 * {@link RelaxedSearch} and by {@link TargetByTarget}. The {@link TieBreaker} then picks each
 * pair's route. An instance answers once.
 *
 * <p>Where a {@link NetworkReduction} suits the question, the search runs on the reduced network.
 * It starts again on a wider one until that is known to hold every route as cheap as the k-th
 * pair's.
 */
public final class ExactPairs {
  /**
   * The reads for which time is kept back, for each leg of a row: the leg is checked again, and
   * shown in the row's path and rides.
   */
  public static final int READS_PER_ROW_LEG = 24;

  private final Network network;
  private NetworkReduction reduction;
  private final PairQuery query;
  private final Budget budget;
  private final int mostGroups;

  /** The searches on one reduced network. */
  private record Iteration(
      ParetoSearch search,
      RelaxedSearch relaxed,
      TargetByTarget byTarget,
      Reduced reduced,
      Memory memory) {}

  private @Nullable Iteration iteration;

  /** Earlier iterations have found every pair that is closer than this. */
  private double provedBelow;

  public ExactPairs(Network network, PairQuery query, Budget budget) {
    this(
        network,
        LengthReduction.whereItSuits(network, query, budget, budget.memory()),
        query,
        budget);
  }

  public ExactPairs(Network network, NetworkReduction reduction, PairQuery query, Budget budget) {
    this(network, reduction, query, budget, OpenPairs.MOST_GROUPS);
  }

  /** Tests lower {@code mostGroups}, so that small graphs meet every rule. */
  ExactPairs(
      Network network, NetworkReduction reduction, PairQuery query, Budget budget, int mostGroups) {
    this.network = network;

    this.reduction = reduction;
    this.query = query;
    this.budget = budget;

    this.mostGroups = mostGroups;
  }

  /** Finds the pairs and their best routes. Ties are left unbroken only if time runs out. */
  public Outcome<Route> solve() {
    return settleTies(solveCosts());
  }

  /** As {@link #solve}, with any route of each pair's cost. */
  public Outcome<Route> solveCosts() {
    budget.phase("searching");
    try {
      while (true) {
        iteration = nextIteration(iteration);
        ParetoSearch prover = run(iteration);
        if (prover == null) {
          provedBelow = lowerBound(iteration);
        } else if (Tolerance.ceiling(prover.incumbents.cutoff()) <= iteration.reduced.maxCost()) {
          return prover.incumbents.outcome(Ending.PROVED, cost -> cost);
        } else {
          provedBelow = iteration.reduced.maxCost();
        }
      }
    } catch (OutOfTime e) {
      return iteration == null ? Outcome.outOfTime(0.0) : outcomeOnTimeout(iteration);
    }
  }

  private Outcome<Route> settleTies(Outcome<Route> costs) {
    if (costs.answers().isEmpty()) {
      return costs;
    }
    var tieBreaker = new TieBreaker(network.legs(), query, budget);
    var settled = new LongObjectHashMap<Route>();
    try {
      budget.phase("settling ties");
      Iteration last = Objects.requireNonNull(iteration);
      if (costs.optimal() && last.search.rules.keepsTies) {
        byProver(costs, last)
            .forEach(
                (prover, pairs) ->
                    tieBreaker.settle(
                        pairs,
                        prover,
                        best -> settled.put(best.route().ends(), best.route()),
                        last.memory));
      }
    } catch (OutOfTime e) {
      // The costs stand as they were proved.
    }
    var answers = new ArrayList<Ranked<Route>>();
    for (Ranked<Route> ranked : costs.answers()) {
      Route route = settled.getOrDefault(ranked.answer().ends(), ranked.answer());
      // Which of the costs that tie was met first depends on the search, but the winner's does not.
      Ranked<Route> best =
          query.drawsLots() && !settled.isEmpty()
              ? new Ranked<>(route, route.cost, route.cost)
              : ranked;
      answers.add(budget.regardlessOfTime(() -> withoutIdleLoops(route, best, tieBreaker)));
    }
    answers.sort(Comparator.comparingDouble(Ranked::objective));
    return Outcome.of(answers, costs.ending());
  }

  /** The pairs of an outcome, by the search that proved their costs. */
  private static Map<ParetoSearch, List<Incumbent>> byProver(Outcome<Route> costs, Iteration last) {
    var pairs = new LinkedHashMap<ParetoSearch, List<Incumbent>>();
    for (Ranked<Route> ranked : costs.answers()) {
      Route found = ranked.answer();
      ParetoSearch prover = last.byTarget.proverOf(found).orElse(last.relaxed.proverOf(found));
      pairs
          .computeIfAbsent(prover, first -> new ArrayList<>())
          .add(new Incumbent(ranked.objective(), found));
    }
    return pairs;
  }

  /** Stops counting the searches and the routes that they found. */
  void release() {
    if (iteration != null) {
      iteration.memory.releaseAll();
    }
  }

  /**
   * Why the last search dropped labels. Empty if it ran on a reduced network, where the counts
   * would be incomplete.
   */
  public Optional<PruningCounts> pruningCounts() {
    return Optional.ofNullable(iteration)
        .filter(last -> last.reduced.isWhole())
        .map(last -> last.search.pruningCounts());
  }

  /**
   * Starts a search on a wider network, with the incumbents of the last one. That one's memory is
   * released only afterwards, since it gives the answer if time runs out meanwhile.
   */
  private Iteration nextIteration(@Nullable Iteration last) {
    Memory memory = budget.memory().share();
    double cutoff = last == null ? Double.POSITIVE_INFINITY : last.search.incumbents.cutoff();
    Reduced reduced = widen(Tolerance.ceiling(cutoff), memory);
    ParetoSearch search = newSearch(reduced.network(), query, memory);
    if (last != null) {
      last.search.incumbents.pairs().forEach(pair -> search.proved.offer(pair.route()));
      last.memory.releaseAll();
    }
    var relaxed =
        new RelaxedSearch(search, () -> newSearch(reduced.network(), query.withLimits(), memory));
    return new Iteration(search, relaxed, new TargetByTarget(search), reduced, memory);
  }

  /**
   * A reduction ignores most rules, so it may read a bad value that no feasible route reaches. That
   * must not fail the call, so the search goes on with the whole network.
   */
  private Reduced widen(double enough, Memory memory) {
    try {
      return reduction.widen(0, enough, memory);
    } catch (BadInput e) {
      reduction = NetworkReduction.none(network);
      return Reduced.whole(network);
    }
  }

  /**
   * Runs an iteration, and returns the search that proved its answer; null if the reduction
   * interrupted it.
   */
  private @Nullable ParetoSearch run(Iteration now) {
    ParetoSearch main = now.search;
    while (!main.hasEnded()) {
      if (main.step()) {
        if (reduction.interrupts(main.pruningCounts())) {
          return null;
        }
        ParetoSearch prover = now.relaxed.takeTurn();
        if (prover != null) {
          return prover;
        }
        if (now.byTarget.isWorthIt()) {
          now.byTarget.finish();
          return main;
        }
        if (!now.reduced.isWhole() && main.schedule.limitsBind()) {
          main.tightenFully();
        } else {
          main.tighten();
        }
      }
      budget.keepBackFor(READS_PER_ROW_LEG * main.incumbents.legCount());
      double best = main.incumbents.leastCost();
      budget.progress(best, Math.min(best, lowerBound(now)));
    }

    return main;
  }

  /** Every pair that is closer than this has been found. */
  private double lowerBound(Iteration now) {
    return Math.max(provedBelow, Math.min(now.search.proved.lowerBound(), now.reduced.maxCost()));
  }

  private Outcome<Route> outcomeOnTimeout(Iteration now) {
    double lowerBound = lowerBound(now);
    Incumbents incumbents = now.search.incumbents;
    Ending ending = lowerBound >= incumbents.cutoff() ? Ending.PROVED : Ending.OUT_OF_TIME;
    var found = incumbents.outcome(ending, cost -> Math.min(cost, lowerBound));
    return found.answers().isEmpty() ? Outcome.outOfTime(lowerBound) : found;
  }

  /** Removes needless loops. That may lower the cost of a route that was not proved best. */
  private static Ranked<Route> withoutIdleLoops(
      Route found, Ranked<Route> ranked, TieBreaker tieBreaker) {
    Route route = tieBreaker.withoutIdleLoops(found);
    double cost = Tolerance.agree(ranked.objective(), route.cost) ? ranked.objective() : route.cost;
    return new Ranked<>(route, cost, Math.min(cost, Objects.requireNonNull(ranked.bound())));
  }

  private ParetoSearch newSearch(Network reduced, PairQuery question, Memory memory) {
    var rules = new LabelRules(network.legs(), question, LabelRules.Detail.COST);
    return new ParetoSearch(reduced, rules, question, mostGroups, null, budget, memory);
  }
}
