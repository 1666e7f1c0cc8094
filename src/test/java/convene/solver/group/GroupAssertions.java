package convene.solver.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import convene.search.Budget;
import convene.search.Budgets;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import java.util.Arrays;
import java.util.function.Function;

/** Holds a group solver against exhaustive search. */
public final class GroupAssertions {
  private static final double CLOSE = 1e-9;

  private GroupAssertions() {}

  public static void assertFeasible(RandomGroups question, Outcome<int[]> outcome) {
    assertThat(outcome.answers())
        .allSatisfy(
            ranked -> {
              assertThat(question.allows(ranked.answer())).isTrue();
              assertThat(ranked.objective())
                  .isCloseTo(Math.abs(question.weight(ranked.answer())), offset(CLOSE));
            })
        .extracting(ranked -> Arrays.toString(ranked.answer()))
        .doesNotHaveDuplicates();
  }

  public static void assertOptimal(RandomGroups question, Outcome<int[]> outcome) {
    assertFeasible(question, outcome);
    assertThat(outcome.optimal()).isTrue();
    assertThat(outcome.answers().stream().mapToDouble(Ranked::objective).toArray())
        .containsExactly(question.best(), offset(CLOSE));
    assertThat(outcome.answers()).allMatch(ranked -> ranked.bound() == ranked.objective());
  }

  /** Cuts the solver at every step until it finishes. A bound on distances is a lower bound. */
  public static void assertHonestWhenCut(
      RandomGroups question, boolean distances, Function<Budget, Outcome<int[]>> solver) {
    double[] best = question.best();
    double sign = distances ? -1 : 1;
    for (long step = 1; ; step++) {
      Outcome<int[]> outcome = solver.apply(Budgets.cutAtStep(step));
      if (outcome.optimal()) {
        assertOptimal(question, outcome);
        return;
      }
      assertThat(outcome.answers()).allMatch(ranked -> question.allows(ranked.answer()));
      for (int rank = 0;
          rank < Math.min(best.length, Math.max(1, outcome.answers().size()));
          rank++) {
        double bound = rank == 0 ? outcome.bound() : outcome.answers().get(rank).bound();
        assertThat(sign * bound).as("step %d", step).isGreaterThan(sign * best[rank] - CLOSE);
      }
    }
  }
}
