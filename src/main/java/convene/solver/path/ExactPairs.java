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
import convene.solver.path.Sieve.Sifted;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The k closest pairs, with proof: a {@link ParetoSearch} for their costs, and then their {@link
 * Ties}. An instance answers once.
 *
 * <p>Where a {@link Sieve} suits the question, it searches only the legs that this lets through,
 * and starts anew on more of them until the answer lies within the sieve's reach.
 *
 * <p>As the Pareto sets grow, the same search also runs without the limits. Limits only take routes
 * away, so a pair's best route without them is its best with them if it keeps them; and if those of
 * all the closest pairs do, nothing is left to search. This spares the Pareto sets of limits that
 * do not bind.
 */
public final class ExactPairs {
  /** A query for departures costs about as much as reading a tenth of this many. */
  private static final int FIRST_DEPARTURES = 2_000;

  /** Fewer reads than this are over before a sieve could spare any. */
  private static final int FIRST_READS = 2_000;

  /** A leg of a row is checked anew, and shown in its path and its rides. */
  private static final int READS_PER_ROW_LEG = 12;

  private final Legs legs;
  private final Sieve sieve;
  private final PairQuery query;
  private final Budget budget;

  private final int mostGroups;

  /** The work that the search without limits may do beyond its share. */
  private final long headStart;

  /** The pairs that the search without limits has settled. */
  private final LongHashSet adopted = new LongHashSet(0);

  private Memory memory;
  private @Nullable ParetoSearch search;
  private @Nullable ParetoSearch unlimited;
  private boolean unlimitedHasEnded;

  /** That of the search. */
  private double reach;

  /** Earlier searches have found every pair that is closer than this. */
  private double searched;

  public ExactPairs(Network network, PairQuery query, Budget budget) {
    this(network, query, budget, 0, OpenPairs.MOST_GROUPS);
  }

  /** For the earliest arrivals, with a second way to read the network's legs. */
  public ExactPairs(Network network, Departures departures, PairQuery query, Budget budget) {
    this(
        network.legs(),
        new ArrivalSieve(network, departures, query, FIRST_DEPARTURES, budget),
        query,
        budget,
        0,
        OpenPairs.MOST_GROUPS);
  }

  /** Tests vary the last two, so that small graphs meet every rule. */
  ExactPairs(Network network, PairQuery query, Budget budget, long headStart, int mostGroups) {
    this(
        network.legs(),
        LengthSieve.suits(query)
            ? new LengthSieve(network, query, FIRST_READS, budget)
            : (enough, memory) -> Sifted.whole(network),
        query,
        budget,
        headStart,
        mostGroups);
  }

  ExactPairs(
      Legs legs, Sieve sieve, PairQuery query, Budget budget, long headStart, int mostGroups) {
    this.legs = legs;
    this.sieve = sieve;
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
      while (true) {
        ParetoSearch main = searchWider();
        ParetoSearch prover = run(main);
        if (prover == null) {
          searched = main.frontier();
        } else if (Tolerance.ceiling(prover.closest.cutoff()) <= reach) {
          return prover.closest.outcome(Ending.PROVED, cost -> cost);
        } else {
          searched = reach;
        }
      }
    } catch (OutOfTime e) {
      return search == null ? Outcome.outOfTime(0.0) : whenCut(search);
    }
  }

  /** If there are answers, it lifts the time limit. */
  private Outcome<Route> settleTies(Outcome<Route> costs) {
    if (costs.answers().isEmpty()) {
      return costs;
    }

    var ties = new Ties(legs, query, budget);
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

  /** Once it has solved; empty if a sieve kept legs from the search. */
  public Optional<Obstacles> obstacles() {
    return Optional.ofNullable(search)
        .filter(last -> !(last.network instanceof Subnetwork))
        .map(ParetoSearch::obstacles);
  }

  /** Begins a search on more legs than the last, with the routes that this has found. */
  private ParetoSearch searchWider() {
    List<Pair> known = search == null ? List.of() : search.closest.pairs();
    double cutoff = search == null ? Double.POSITIVE_INFINITY : search.closest.cutoff();
    unlimited = null;
    unlimitedHasEnded = false;
    adopted.clear();
    // The last search lives on until the next is ready, to answer if time runs out.
    Memory last = memory;
    memory = budget.memory().share();
    Sifted sifted = sieve.widen(Tolerance.ceiling(cutoff), memory);
    ParetoSearch wider = newSearch(sifted.network(), query);
    known.forEach(pair -> wider.offer(pair.route()));
    search = wider;
    reach = sifted.reach();
    last.releaseAll();
    return wider;
  }

  /** Returns the search that has the answer; null if the sieve interrupted. */
  private @Nullable ParetoSearch run(ParetoSearch main) {
    while (!main.hasEnded()) {
      if (main.step()) {
        if (sieve.interrupts(main.obstacles())) {
          return null;
        }
        if (isSettledWithoutLimits(main)) {
          return unlimited;
        }
        main.tighten();
      }
      budget.keepBackFor(READS_PER_ROW_LEG * main.closest.legCount());
      double best = main.closest.leastCost();
      budget.progress(best, Math.min(best, frontier(main)));
    }
    return main;
  }

  /** Every pair that is closer than this has been found. */
  private double frontier(ParetoSearch main) {
    return Math.max(searched, Math.min(main.frontier(), reach));
  }

  private Outcome<Route> whenCut(ParetoSearch main) {
    double frontier = frontier(main);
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
    unlimited = unlimited == null ? newSearch(main.network, query.withoutLimits()) : unlimited;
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

  private ParetoSearch newSearch(Network network, PairQuery question) {
    return new ParetoSearch(
        network, Rules.forCost(legs, question), question, mostGroups, budget, memory);
  }
}
