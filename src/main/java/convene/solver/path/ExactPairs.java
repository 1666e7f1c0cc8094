package convene.solver.path;

import com.carrotsearch.hppc.LongHashSet;
import convene.search.Budget;
import convene.search.Memory;
import convene.search.OutOfTime;
import convene.search.Outcome;
import convene.search.Outcome.Ending;
import convene.search.Outcome.Ranked;
import convene.search.Tolerance;
import convene.solver.path.ClosestPairs.Pair;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The k closest pairs, with proof: a {@link ParetoSearch} for their costs, and then their {@link
 * Ties}. An instance answers once.
 *
 * <p>As the Pareto sets grow, the same search also runs without the limits. Limits only take routes
 * away, so a pair's best route without them is its best with them if it keeps them; and if those of
 * all the closest pairs do, nothing is left to search. This spares the Pareto sets of limits that
 * do not bind.
 */
public final class ExactPairs {
  private final Network network;
  private final PairQuery query;
  private final Budget budget;
  private final Memory memory;
  private final int mostGroups;

  /** The work that the search without limits may do beyond its share. */
  private final long headStart;

  /** The pairs that the search without limits has settled. */
  private final LongHashSet adopted = new LongHashSet(0);

  private @Nullable ParetoSearch search;
  private @Nullable ParetoSearch unlimited;
  private boolean unlimitedHasEnded;

  public ExactPairs(Network network, PairQuery query, Budget budget) {
    this(network, query, budget, 0, OpenPairs.MOST_GROUPS);
  }

  /** Tests vary the last two, so that small graphs meet every rule. */
  ExactPairs(Network network, PairQuery query, Budget budget, long headStart, int mostGroups) {
    this.network = network;
    this.query = query;
    this.budget = budget;
    this.memory = budget.memory().share();
    this.headStart = headStart;
    this.mostGroups = mostGroups;
  }

  /** Only if time runs out may ties be left unsettled. */
  public Outcome<Route> solve() {
    return settleTies(solveCosts());
  }

  /** As {@link #solve}, with any route of each pair's cost. */
  public Outcome<Route> solveCosts() {
    budget.phase("searching");
    try {
      search = newSearch(query);
      return run(search).closest.outcome(Ending.PROVED, cost -> cost);
    } catch (OutOfTime e) {
      return search == null ? Outcome.outOfTime(0.0) : whenCut(search);
    }
  }

  /** Completes what {@link #solveCosts} gave. If that has answers, it lifts the time limit. */
  public Outcome<Route> settleTies(Outcome<Route> costs) {
    if (costs.answers().isEmpty()) {
      return costs;
    }
    var ties = new Ties(network.legs(), query, budget);
    var answers = new ArrayList<>(costs.answers());
    try {
      budget.phase("settling ties");
      for (int rank = 0;
          costs.optimal() && query.terms().hasTies() && rank < answers.size();
          rank++) {
        Route found = answers.get(rank).answer();
        double cost = answers.get(rank).objective();
        ParetoSearch prover =
            Objects.requireNonNull(adopted.contains(found.ends()) ? unlimited : search);
        answers.set(rank, Ranked.proved(ties.settle(found, cost, prover), cost));
      }
    } catch (OutOfTime e) {
      // The costs stand as they were proved.
    }
    budget.stopClock();
    answers.replaceAll(ranked -> withoutIdleLoops(ranked, ties));
    answers.sort(Comparator.comparingDouble(Ranked::objective));
    return Outcome.of(answers, costs.ending());
  }

  /** Once it has solved: whether it has as many pairs as it was asked for, or as there are. */
  public boolean isFull() {
    return search != null && search.closest.cutoff() < Double.POSITIVE_INFINITY;
  }

  /** Once it has solved. */
  public Obstacles obstacles() {
    return Objects.requireNonNull(search).obstacles();
  }

  /** Stops counting the memory of its searches, whose ties can then no longer be settled. */
  public void release() {
    search = null;
    unlimited = null;
    memory.releaseAll();
  }

  /** Returns the search that has the answer. */
  private ParetoSearch run(ParetoSearch main) {
    while (!main.hasEnded()) {
      if (main.step()) {
        if (isSettledWithoutLimits(main)) {
          return Objects.requireNonNull(unlimited);
        }
        main.tighten();
      }
      double best = main.closest.leastCost();
      budget.progress(best, Math.min(best, main.frontier()));
    }
    return main;
  }

  private static Outcome<Route> whenCut(ParetoSearch main) {
    double frontier = main.frontier();
    Ending ending = frontier >= main.closest.cutoff() ? Ending.PROVED : Ending.OUT_OF_TIME;
    var found = main.closest.outcome(ending, cost -> Math.min(cost, frontier));
    return found.answers().isEmpty() ? Outcome.outOfTime(frontier) : found;
  }

  /** Gives the search without limits as much work as the main one has spent on comparing routes. */
  private boolean isSettledWithoutLimits(ParetoSearch main) {
    long allowance = headStart + main.settled.comparisons();
    if (query.limits().length == 0 || unlimitedHasEnded || allowance == 0) {
      return false;
    }
    unlimited = unlimited == null ? newSearch(query.withoutLimits()) : unlimited;
    while (!unlimited.hasEnded() && unlimited.pacing.effort() < allowance) {
      if (unlimited.step()) {
        unlimited.tighten();
      }
    }
    unlimitedHasEnded = unlimited.hasEnded();
    return unlimitedHasEnded && adoptFeasible(unlimited.closest.pairs(), main);
  }

  /** Says whether all of these pairs keep the limits. */
  private boolean adoptFeasible(List<Pair> withoutLimits, ParetoSearch main) {
    for (Pair pair : withoutLimits) {
      int[] legs = pair.route().legs();
      Route route = main.rules.follow(pair.route().source(), legs, budget);
      if (route != null) {
        budget.memory().reserve(legs.length * Route.bytes(query.limits().length));
        main.offer(route);
        main.close(route);
        adopted.add(route.ends());
      }
    }
    return adopted.size() == withoutLimits.size();
  }

  /** Where a route was not proved best, the cut may lower its cost. */
  private static Ranked<Route> withoutIdleLoops(Ranked<Route> ranked, Ties ties) {
    Route route = ties.withoutIdleLoops(ranked.answer());
    double cost =
        Tolerance.agree(ranked.objective(), route.cost()) ? ranked.objective() : route.cost();
    return new Ranked<>(route, cost, Math.min(cost, Objects.requireNonNull(ranked.bound())));
  }

  private ParetoSearch newSearch(PairQuery question) {
    return new ParetoSearch(
        network, Rules.forCost(network.legs(), question), question, mostGroups, budget, memory);
  }
}
