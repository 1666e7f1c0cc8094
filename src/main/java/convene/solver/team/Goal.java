package convene.solver.team;

import convene.search.Budget;
import convene.search.Tolerance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The best team so far for one row, and what a team must be worth to replace it: a floor for each
 * of accuracy, size and cost. At first a team must be better in the objective. Once none is, it
 * must be as good in that, and better in the tie-break.
 */
final class Goal {
  private final TeamProblem problem;
  private final Grids grids;
  private final Budget budget;
  private final Objective objective;
  private final double[] limits = new double[Objective.values().length];
  private final double[] floors = new double[limits.length];
  private @Nullable Team best;
  private double bound;
  private double gap;
  private boolean settlesTies;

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
    int mostMembers = problem.roster().roles.seatCount + problem.required().length;
    limits[Objective.SIZE.ordinal()] = -Math.min(problem.limits().maxSize(), mostMembers);
    double maxCost = Tolerance.ceiling(problem.limits().maxCost());
    limits[Objective.COST.ordinal()] =
        -Math.min(maxCost, grids.cost.roundDown(maxCost) * (1 + Objective.ROUNDING));
    raiseFloors();
  }

  @Nullable Team best() {
    return best;
  }

  /** The worth in the objective that no team beats; minus infinity if there is no team. */
  double bound() {
    return best != null && bound < above(objective, objective.worth(best))
        ? objective.worth(best)
        : bound;
  }

  /** The least worth of a team that is still of interest. */
  double floor(Objective measure) {
    return floors[measure.ordinal()];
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

  /** Whether the bound leaves nothing of interest. */
  boolean isReached() {
    return !settlesTies && bound < floor(objective);
  }

  /** Whether a team keeps the limits on size and cost, and is better than the best. */
  boolean isImprovedBy(Team team) {
    return Arrays.stream(Objective.values()).allMatch(m -> m.worth(team) >= limits[m.ordinal()])
        && (best == null || objective.prefers(team, best));
  }

  void accept(Team team) {
    best = team;
    raiseFloors();
  }

  /** Takes note that no team which reaches the floors is worth more in the objective. */
  void boundBy(double worth) {
    if (!settlesTies) {
      double passedOver = best == null ? Double.NEGATIVE_INFINITY : withinGap(best);
      bound = Math.min(bound, grids.of(objective).roundDown(Math.max(worth, passedOver)));
      showProgress();
    }
  }

  /** From now on, a team is of no interest unless it is better by more than {@code maxGap}. */
  void allowGap() {
    gap = problem.maxGap();
    raiseFloors();
  }

  void turnToTies() {
    settlesTies = true;
    raiseFloors();
  }

  private void raiseFloors() {
    System.arraycopy(limits, 0, floors, 0, limits.length);
    if (best != null && settlesTies) {
      double worth = objective.worth(best);
      raise(objective, worth - Math.abs(worth) * Objective.ROUNDING);
      raise(objective.tieBreak(), above(objective.tieBreak(), objective.tieBreak().worth(best)));
    } else if (best != null) {
      raise(objective, above(objective, objective.worth(best)));
      raise(objective, above(objective, grids.of(objective).roundDown(withinGap(best))));
    }
    showProgress();
  }

  private void raise(Objective measure, double floor) {
    floors[measure.ordinal()] = Math.max(floor(measure), floor);
  }

  /** The greatest worth that the gap lets the search pass over. */
  private double withinGap(Team team) {
    double worth = objective.worth(team);
    return worth + Tolerance.floor(gap * Math.abs(worth));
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
