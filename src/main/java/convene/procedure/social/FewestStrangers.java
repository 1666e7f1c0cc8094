package convene.procedure.social;

import convene.search.Budget;
import convene.search.OutOfTime;
import convene.search.Outcome;
import convene.search.Outcome.Ending;
import convene.search.Outcome.Ranked;
import convene.solver.group.GroupProblem;
import convene.solver.group.GroupSolver;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem for the least {@code maxStrangers} at which it has a group. It asks for any
 * group with fewer strangers than the last one until there is none, so a cut search has one to
 * show.
 */
final class FewestStrangers {
  private final GroupProblem problem;
  private final ToIntFunction<int[]> strangersIn;
  private final Budget budget;
  private int @Nullable [] found;
  private int strangers;

  /** The problem allows any number of strangers. The function measures a group of ranks. */
  FewestStrangers(GroupProblem problem, ToIntFunction<int[]> strangersIn, Budget budget) {
    this.problem = problem;
    this.strangersIn = strangersIn;
    this.budget = budget;
    strangers = problem.size();
  }

  /** No group that {@link #solve} returned has a member with more strangers. */
  int strangers() {
    return strangers;
  }

  /** All groups keep to the one least number, and among those to {@code maxOverlap}. */
  Outcome<int[]> solve(double maxOverlap) {
    try {
      descend();
    } catch (OutOfTime e) {
      // Distances are bounded only once the number of strangers is settled.
      return cutShort(null);
    }
    if (found == null) {
      return Outcome.of(List.of(), Ending.PROVED);
    }
    try {
      GroupProblem fewest =
          Feasibility.vary(
              problem, problem.candidates(), strangers, problem.topK(), problem.availability());
      Outcome<int[]> nearest = GroupSolver.solve(fewest, maxOverlap, budget);
      return nearest.answers().isEmpty() ? cutShort(nearest.bound()) : nearest;
    } catch (OutOfTime e) {
      return cutShort(null);
    }
  }

  private void descend() {
    var feasibility = new Feasibility(problem, budget);
    while (strangers > 0) {
      Optional<int[]> better = feasibility.find(strangers - 1, problem.availability());
      if (better.isEmpty()) {
        return;
      }
      found = better.get();
      strangers--;
      strangers = Math.min(strangers, strangersIn.applyAsInt(found));
    }
  }

  private Outcome<int[]> cutShort(@Nullable Double bound) {
    if (found == null) {
      return Outcome.outOfTime(null);
    }
    double distance = Math.abs(problem.candidates().weight(found));
    return Outcome.of(List.of(new Ranked<>(found, distance, bound)), Ending.OUT_OF_TIME);
  }
}
