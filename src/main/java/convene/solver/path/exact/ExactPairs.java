package convene.solver.path.exact;

import convene.search.BadInput;
import convene.search.Budget;
import convene.search.Memory;
import convene.search.OutOfTime;
import convene.search.Outcome;
import convene.search.Outcome.Ending;
import convene.search.Outcome.Ranked;
import convene.search.Tolerance;
import convene.solver.path.ClosestPairs;
import convene.solver.path.Legs;
import convene.solver.path.Network;
import convene.solver.path.Obstacles;
import convene.solver.path.PairQuery;
import convene.solver.path.Route;
import convene.solver.path.Rules;
import convene.solver.path.bound.OpenPairs;
import convene.solver.path.sieve.ArrivalSieve;
import convene.solver.path.sieve.Departures;
import convene.solver.path.sieve.LengthSieve;
import convene.solver.path.sieve.Sieve;
import convene.solver.path.sieve.Sieve.Sifted;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The k closest pairs, with proof: a {@link ParetoSearch} for their costs, helped by one {@link
 * WithoutLimits}, and then their {@link Ties}. An instance answers once.
 *
 * <p>Where a {@link Sieve} suits the question, it searches only the legs that this lets through,
 * and starts anew on more of them until the answer lies within the sieve's reach.
 */
public final class ExactPairs {
  /** The least that the sieve by arrival scans in one round. */
  private static final int FIRST_DEPARTURES = 2_000;

  /** A leg of a row is checked anew, and shown in its path and its rides. */
  public static final int READS_PER_ROW_LEG = 24;

  private final Legs legs;
  private final Network network;
  private Sieve sieve;
  private final PairQuery query;
  private final Budget budget;
  private final int mostGroups;

  /** The search on one network, which holds every route that costs no more than {@code reach}. */
  private record Round(
      ParetoSearch search,
      WithoutLimits unlimited,
      TargetByTarget byTarget,
      Sifted sifted,
      Memory memory) {}

  private @Nullable Round round;

  /** Earlier rounds have found every pair that is closer than this. */
  private double searched;

  public ExactPairs(Network network, PairQuery query, Budget budget) {
    this(network, query, budget, OpenPairs.MOST_GROUPS);
  }

  /** For the earliest arrivals, with a second way to read the network's legs. */
  public ExactPairs(Network network, Departures departures, PairQuery query, Budget budget) {
    this(
        network,
        new ArrivalSieve(network, departures, query, FIRST_DEPARTURES, budget),
        query,
        budget,
        OpenPairs.MOST_GROUPS);
  }

  /** Tests vary the last, so that small graphs meet every rule. */
  ExactPairs(Network network, PairQuery query, Budget budget, int mostGroups) {
    this(
        network,
        LengthSieve.whereItSuits(network, query, budget, budget.memory()),
        query,
        budget,
        mostGroups);
  }

  ExactPairs(Network network, Sieve sieve, PairQuery query, Budget budget, int mostGroups) {
    this.network = network;
    this.legs = network.legs();
    this.sieve = sieve;
    this.query = query;
    this.budget = budget;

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
        round = nextRound(round);
        ParetoSearch prover = run(round);
        if (prover == null) {
          searched = frontier(round);
        } else if (Tolerance.ceiling(prover.closest.cutoff()) <= round.sifted.reach()) {
          return prover.closest.outcome(Ending.PROVED, cost -> cost);
        } else {
          searched = round.sifted.reach();
        }
      }
    } catch (OutOfTime e) {
      return round == null ? Outcome.outOfTime(0.0) : whenCut(round);
    }
  }

  private Outcome<Route> settleTies(Outcome<Route> costs) {
    if (costs.answers().isEmpty()) {
      return costs;
    }
    var ties = new Ties(legs, query, budget);
    var answers = new ArrayList<>(costs.answers());
    try {
      budget.phase("settling ties");
      boolean open = costs.optimal() && Objects.requireNonNull(round).search.rules.keepsTies;
      for (int rank = 0; open && rank < answers.size(); rank++) {
        Route found = answers.get(rank).answer();
        double cost = answers.get(rank).objective();
        Round last = Objects.requireNonNull(round);
        ParetoSearch prover = last.byTarget.proverOf(found).orElse(last.unlimited.proverOf(found));
        answers.set(rank, Ranked.proved(ties.settle(found, cost, prover), cost));
      }
    } catch (OutOfTime e) {
      // The costs stand as they were proved.
    }
    answers.replaceAll(ranked -> budget.regardlessOfTime(() -> withoutIdleLoops(ranked, ties)));
    answers.sort(Comparator.comparingDouble(Ranked::objective));
    return Outcome.of(answers, costs.ending());
  }

  /** Once it has solved; empty if a sieve kept legs from the search. */
  public Optional<Obstacles> obstacles() {
    return Optional.ofNullable(round)
        .filter(last -> last.sifted.isWhole())
        .map(last -> last.search.obstacles());
  }

  /**
   * Begins on more legs than the last, with the routes that it has found. The last lives on until
   * then, to answer if time runs out.
   */
  private Round nextRound(@Nullable Round last) {
    Memory memory = budget.memory().share();
    double cutoff = last == null ? Double.POSITIVE_INFINITY : last.search.closest.cutoff();
    Sifted sifted = widen(Tolerance.ceiling(cutoff), memory);
    ParetoSearch search = newSearch(sifted.network(), query, memory);
    if (last != null) {
      last.search.closest.pairs().forEach(pair -> search.proved.offer(pair.route()));
      last.memory.releaseAll();
    }
    var unlimited =
        new WithoutLimits(
            search, () -> newSearch(sifted.network(), query.withLimits(), memory), budget);
    return new Round(
        search, unlimited, new TargetByTarget(search, query, budget, memory), sifted, memory);
  }

  /** A sieve ignores rules that may keep every route from a bad value, so it gives way at one. */
  private Sifted widen(double enough, Memory memory) {
    try {
      return sieve.widen(0, enough, memory);
    } catch (BadInput e) {
      sieve = Sieve.none(network);
      return Sifted.whole(network);
    }
  }

  /** Returns the search that has the answer; null if the sieve interrupted. */
  private @Nullable ParetoSearch run(Round now) {
    ParetoSearch main = now.search;
    while (!main.hasEnded()) {
      if (main.step()) {
        if (sieve.interrupts(main.obstacles())) {
          return null;
        }
        ParetoSearch prover = now.unlimited.takeTurn();
        if (prover != null) {
          return prover;
        }
        if (now.byTarget.isWorthIt()) {
          now.byTarget.finish();
          return main;
        }
        if (!now.sifted.isWhole() && main.pacing.limitsBite()) {
          main.tightenFully();
        } else {
          main.tighten();
        }
      }
      budget.keepBackFor(READS_PER_ROW_LEG * main.closest.legCount());
      double best = main.closest.leastCost();
      budget.progress(best, Math.min(best, frontier(now)));
    }

    return main;
  }

  /** Every pair that is closer than this has been found. */
  private double frontier(Round now) {
    return Math.max(searched, Math.min(now.search.proved.frontier(), now.sifted.reach()));
  }

  private Outcome<Route> whenCut(Round now) {
    double frontier = frontier(now);
    ClosestPairs closest = now.search.closest;
    Ending ending = frontier >= closest.cutoff() ? Ending.PROVED : Ending.OUT_OF_TIME;
    var found = closest.outcome(ending, cost -> Math.min(cost, frontier));
    return found.answers().isEmpty() ? Outcome.outOfTime(frontier) : found;
  }

  /** Where a route was not proved best, the cut may lower its cost. */
  private static Ranked<Route> withoutIdleLoops(Ranked<Route> ranked, Ties ties) {
    Route route = ties.withoutIdleLoops(ranked.answer());
    double cost =
        Tolerance.agree(ranked.objective(), route.cost()) ? ranked.objective() : route.cost();
    return new Ranked<>(route, cost, Math.min(cost, Objects.requireNonNull(ranked.bound())));
  }

  private ParetoSearch newSearch(Network network, PairQuery question, Memory memory) {
    return new ParetoSearch(
        network,
        new Rules(legs, question, Rules.Detail.COST),
        question,
        mostGroups,
        budget,
        memory);
  }
}
