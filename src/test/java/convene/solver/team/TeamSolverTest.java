package convene.solver.team;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import convene.search.Budget;
import convene.search.Budgets;
import convene.search.Outcome;
import convene.search.Outcome.Ending;
import convene.search.Outcome.Ranked;
import convene.solver.team.AllTeams.Given;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TeamSolverTest {
  private static final int SCALE = Integer.getInteger("convene.seeds", 1);

  @Test
  void everyObjectiveLimitAndTieAgreesWithExhaustiveSearch() {
    int answered = 0;
    int unproved = 0;
    for (int seed = 0; seed < 3000 * SCALE; seed++) {
      var question = new RandomStaffing(seed, seed % 8 == 0 ? 12 : 9);
      TeamProblem problem = question.problem(Budgets.unlimited());
      Outcome<Team> outcome = TeamSolver.solve(problem, Budgets.unlimited());
      check(question, new AllTeams(question), problem, outcome, true);
      answered += outcome.answers().isEmpty() ? 0 : 1;
      unproved += outcome.optimal() ? 0 : 1;
    }
    assertThat(answered).isBetween(1200 * SCALE, 2700 * SCALE);
    assertThat(unproved).as("ended by maxGap").isGreaterThan(20);
  }

  /** Small questions seldom outlast a glance, so here a glance is a node or two. */
  @Test
  void rowsFromHastyGlancesAreValidAndLaterPutRight() {
    for (int seed = 0; seed < 1000 * SCALE; seed++) {
      var question = new RandomStaffing(-seed, 10);
      var all = new AllTeams(question);
      TeamProblem problem = question.problem(Budgets.unlimited());
      Budget budget = Budgets.unlimited();
      check(question, all, problem, TeamSolver.solve(problem, budget, 0, 1), false);
      check(question, all, problem, TeamSolver.solve(problem, budget, 0, 1, Long.MAX_VALUE), true);
    }
  }

  @Test
  void teamsAndBoundsHoldWhereverTheSearchIsCut() {
    int unproved = 0;
    for (int seed = 0; seed < 60 * SCALE; seed++) {
      var question = new RandomStaffing(1_000_000 + seed, 8);
      var all = new AllTeams(question);
      TeamProblem problem = question.problem(Budgets.unlimited());
      String last = "";
      Budget budget;
      long step = 0;
      do {
        budget = Budgets.cutAtStep(++step);
        Outcome<Team> outcome = TeamSolver.solve(problem, budget);
        if (!describe(outcome).equals(last)) {
          last = describe(outcome);
          check(question, all, problem, outcome, false);
          unproved += outcome.status() == Outcome.Status.FEASIBLE ? 1 : 0;
        }
      } while (budget.elapsedNanos() > step);
    }
    assertThat(unproved).isGreaterThan(50);
  }

  private static String describe(Outcome<Team> outcome) {
    return outcome.ending()
        + " "
        + outcome.bound()
        + outcome.answers().stream()
            .map(row -> IntStream.of(row.answer().seated()).boxed().toList() + " " + row.bound())
            .toList();
  }

  private static void check(
      RandomStaffing question,
      AllTeams all,
      TeamProblem problem,
      Outcome<Team> outcome,
      boolean ended) {
    try {
      List<Given> rows =
          outcome.answers().stream().map(row -> given(question, problem, row)).toList();
      all.check(rows, outcome.optimal(), ended);
      assertThat(outcome.ending() == Ending.OUT_OF_TIME && ended).isFalse();
      if (outcome.bound() != null) {
        double bound =
            question.objective == Objective.ACCURACY ? outcome.bound() : -outcome.bound();
        assertThat(bound)
            .isGreaterThanOrEqualTo(AllTeams.best(all.choices, question.objective) - 1e-9);
      }
    } catch (AssertionError e) {
      throw new AssertionError(question + ": " + describe(outcome) + e.getMessage(), e);
    }
  }

  private static Given given(RandomStaffing question, TeamProblem problem, Ranked<Team> row) {
    Team team = row.answer();
    assertThat(row.objective()).isCloseTo(Math.abs(question.objective.worth(team)), offset(0.0));
    int[] seated =
        IntStream.range(0, question.needs.size())
            .flatMap(
                need ->
                    IntStream.range(0, question.needs.get(need).count())
                        .map(seat -> team.seated()[problem.roster().roles.firstSeat(need) + seat]))
            .toArray();
    return new Given(team.members(), seated, team.accuracy(), team.cost(), row.bound());
  }
}
