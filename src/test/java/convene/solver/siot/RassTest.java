package convene.solver.siot;

import static convene.solver.group.GroupAssertions.assertFeasible;
import static convene.solver.group.GroupAssertions.assertHonestWhenCut;
import static convene.solver.group.GroupAssertions.assertOptimal;
import static org.assertj.core.api.Assertions.assertThat;

import convene.search.Budget;
import convene.search.Budgets;
import convene.search.Outcome;
import convene.solver.group.Candidates;
import convene.solver.group.GroupProblem;
import convene.solver.group.RandomGroups;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class RassTest {
  @Property(tries = 1000, seed = "1")
  void withoutALimitItsPruningLosesNothing(@ForAll Random random) {
    var question = new RandomGroups(random.nextLong(), false);
    assertOptimal(question, solve(question, Long.MAX_VALUE, Budgets.unlimited()));
  }

  @Property(tries = 1000, seed = "2")
  void withALimitItReturnsFeasibleGroupsAndClaimsNoMoreThanItProved(@ForAll Random random) {
    var question = new RandomGroups(random.nextLong(), false);
    Outcome<int[]> outcome = solve(question, 1 + random.nextInt(40), Budgets.unlimited());
    assertFeasible(question, outcome);
    if (outcome.optimal()) {
      assertOptimal(question, outcome);
    } else {
      assertThat(outcome.bound()).isNull();
    }
  }

  @Property(tries = 20, seed = "3")
  void itsBoundHoldsWhereverItIsCut(@ForAll Random random) {
    var question = new RandomGroups(random.nextLong(), false);
    question.size = 3;
    question.minDegree = 1 + random.nextInt(2);
    assertHonestWhenCut(question, false, budget -> solve(question, Long.MAX_VALUE, budget));
  }

  /** A square has full groups of three, but none in which each has two links. */
  @Example
  void aFullGroupMustPassTheDegreeTest() {
    assertThat(solve(new int[][] {{1, 3}, {0, 2}, {1, 3}, {0, 2}}, 3, 2, 1000).answers()).isEmpty();
  }

  /** Node 1 is heavier than node 2, but the ordering takes the triangle in two steps. */
  @Example
  void theOrderingPassesOverAHeavierStranger() {
    int[][] links = {{2, 3}, {2, 3}, {0, 1, 3}, {0, 1, 2}};
    assertThat(solve(links, 3, 2, 2).answers().get(0).answer()).containsExactly(0, 2, 3);
  }

  @Example
  void theConditionIsRelaxedByRaisingMu() {
    // With p = 5 and k = 4, μ starts at 0. Three members pass there as a triangle (degrees 6).
    assertThat(Rass.relaxation(5, 4, 3, 6)).isZero();
    // One link: 2/3 ≥ 3 − (3μ + 4)/4 needs μ = 2. No link needs μ = 3.
    assertThat(Rass.relaxation(5, 4, 3, 2)).isEqualTo(2);
    assertThat(Rass.relaxation(5, 4, 3, 0)).isEqualTo(3);
  }

  private static Outcome<int[]> solve(RandomGroups question, long expansions, Budget budget) {
    return Rass.solve(question.problem(budget), expansions, budget);
  }

  private static Outcome<int[]> solve(int[][] links, int size, int minDegree, long expansions) {
    Budget budget = Budgets.unlimited();
    var all = new Candidates(IntStream.range(0, links.length).toArray(), node -> 9 - node, budget);
    var graph = all.among(node -> links[node], budget);
    var problem = new GroupProblem(all, graph, size, minDegree, new int[0], 1, false, null, null);
    return Rass.solve(problem, expansions, budget);
  }
}
