package convene.solver.team;

import convene.search.Budget;
import convene.search.Tolerance;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The best team so far for one row, and what a team must be worth to replace it: a floor for each
 * of accuracy, size and cost. At first a team must be better in the objective. Once none is, it
 * must be as good in that, and better in the tie-break.
 */
final class Goal {
  /** The best team is seldom further from the first bound than this share of it. */
  private static final double GUESSED_GAP = 0.2;

  private final TeamProblem problem;
  private final Grids grids;
  private final Budget budget;
  private final Objective objective;
  private final int sizeLimit;
  private final double costLimit;
  private final Map<Objective, Double> raised = new EnumMap<>(Objective.class);
  private @Nullable Team best;
  private double bound;
  private double gap;
  private double aspiration = Double.NEGATIVE_INFINITY;
  private boolean settlesTies;
  private boolean tiesSettled;

  /** The steps of accuracies and of costs. */
  record Grids(Grid accuracy, Grid cost) {
    static Grids of(TeamProblem problem, Budget budget) {
      return new Grids(
          Grid.of(problem.roster().accuracies, budget), Grid.of(problem.costs(), budget));
    }

    Grid of(Objective measure) {
      return switch (measure) {
        case ACCURACY -> accuracy;
        case SIZE -> Grid.WHOLE;
        case COST -> cost;
      };
    }
  }

  /** No team is worth more than {@code bound}. */
  Goal(TeamProblem problem, Grids grids, double bound, Budget budget) {
    this.problem = problem;
    this.grids = grids;
    this.bound = bound;
    this.budget = budget;
    objective = problem.objective();
    sizeLimit =
        Math.min(
            problem.limits().maxSize(),
            problem.roster().roles.seatCount + problem.required().length);
    double maxCost = Tolerance.ceiling(problem.limits().maxCost());
    costLimit = Math.min(maxCost, grids.cost.roundDown(maxCost) * (1 + Objective.ROUNDING));
    raiseFloors();
  }

  /** The goal of a question for the least size or cost of the same people, which any team meets. */
  Goal anyTeam(TeamProblem other) {
    var any = new Goal(other, grids, 0, budget);
    any.gap = 1;
    return any;
  }

  @Nullable Team best() {
    return best;
  }

  /** The worth in the objective that no team beats; minus infinity if there is no team. */
  double bound() {
    if (best == null && bound < least(objective)) {
      return Double.NEGATIVE_INFINITY;
    }
    return best != null && bound < above(objective, objective.worth(best))
        ? objective.worth(best)
        : bound;
  }

  /** The least worth of a team that is still of interest. */
  double floor(Objective measure) {
    return Math.max(least(measure), raised.getOrDefault(measure, Double.NEGATIVE_INFINITY));
  }

  double step(Objective measure) {
    return grids.of(measure).step();
  }

  int maxSize() {
    return (int) Math.floor(-floor(Objective.SIZE));
  }

  double maxCost() {
    return -floor(Objective.COST);
  }

  boolean settlesTies() {
    return settlesTies;
  }

  /** Whether a team's accuracy decides if it is of interest. */
  boolean weighsAccuracy() {
    return settlesTies || objective == Objective.ACCURACY;
  }

  /** Whether no team of interest is left. */
  boolean isReached() {
    return settlesTies
        ? tiesSettled
        : bound < floor(objective) || bound == Double.NEGATIVE_INFINITY;
  }

  /** Takes note that no team reaches the floors. */
  void exhaust() {
    boundBy(Double.NEGATIVE_INFINITY);
    tiesSettled = settlesTies;
  }

  /** Whether a team keeps the limits on size and cost, and is better than the best. */
  boolean isImprovedBy(Team team) {
    return team.members().length <= sizeLimit
        && team.cost() <= costLimit
        && (best == null || objective.prefers(team, best));
  }

  void accept(Team team) {
    best = team;
    raiseFloors();
  }

  /** Takes note that no team which reaches the floors is worth more in the objective. */
  void boundBy(double worth) {
    if (!settlesTies) {
      bound = Math.min(bound, Math.max(grids.of(objective).roundDown(worth), passedOver()));
      showProgress();
    }
  }

  /** From now on, a team is of no interest unless it is better by more than {@code maxGap}. */
  void allowGap() {
    gap = problem.maxGap();
    raiseFloors();
  }

  /**
   * Until {@link #relent}, passes over all teams but those near the bound: within this share of the
   * way to the best, or to a guess at it. False if that would pass over no more than before.
   */
  boolean aspire(double share) {
    double way = Math.min(bound - passedOver(), GUESSED_GAP * Math.abs(bound));
    double worth = grids.of(objective).roundDown(bound - share * way);
    if (settlesTies || !(passedOver() < worth && worth < bound)) {
      return false;
    }
    aspiration = worth;
    raiseFloors();
    return true;
  }

  void relent() {
    aspiration = Double.NEGATIVE_INFINITY;
    raiseFloors();
  }

  void turnToTies() {
    settlesTies = true;
    raiseFloors();
  }

  private void raiseFloors() {
    raised.clear();
    if (best != null && settlesTies) {
      double worth = objective.worth(best);
      raised.put(objective, worth - Math.abs(worth) * Objective.ROUNDING);
      raised.put(
          objective.tieBreak(), above(objective.tieBreak(), objective.tieBreak().worth(best)));
    } else if (passedOver() > Double.NEGATIVE_INFINITY) {
      raised.put(objective, above(objective, passedOver()));
    }
    showProgress();
  }

  /** The least worth that the limits allow. */
  private double least(Objective measure) {
    return switch (measure) {
      case ACCURACY -> 0;
      case SIZE -> -sizeLimit;
      case COST -> -costLimit;
    };
  }

  /** The greatest worth that is of no interest: the best team's, or more by gap or aspiration. */
  private double passedOver() {
    if (best == null) {
      return aspiration;
    }
    double worth = objective.worth(best);
    double withinGap = worth + Tolerance.floor(gap * Math.abs(worth));
    return Math.max(Math.max(worth, aspiration), grids.of(objective).roundDown(withinGap));
  }

  /** The least worth that is better than this one: by a step of the grid, and beyond rounding. */
  private double above(Objective measure, double worth) {
    double noise = Math.abs(worth) * Objective.ROUNDING;
    double step = step(measure) * (1 - Objective.ROUNDING);
    return Math.nextUp(worth + Math.max(noise, step - noise));
  }

  private void showProgress() {
    budget.progress(best == null ? Double.NaN : Math.abs(objective.worth(best)), Math.abs(bound()));
  }
}
