package convene.solver.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import convene.search.Budgets;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import convene.search.Outcome.Status;
import convene.solver.trust.Criteria.Qualities;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class MfpbHostpTest {
  private static final int[] TARGET = {1};
  private static final Qualities EQUAL = new Qualities(1 / 3.0, 1 / 3.0, 1 / 3.0);

  @Property(tries = 5000, seed = "1")
  void returnsSimpleFeasiblePathsAndIsNeverWorseThanHostp(@ForAll Random random) {
    var question = new RandomTrust(random);
    var multiple =
        MfpbHostp.solve(
            question.graph, question.criteria, 0, question.targets, Budgets.unlimited());
    var single =
        MfpbHostp.solveWithOneForeseenPath(
            question.graph, question.criteria, 0, question.targets, Budgets.unlimited());
    question.assertFeasible(multiple);
    question.assertFeasible(single);
    assertThat(multiple.answers()).hasSameSizeAs(single.answers());
    for (int rank = 0; rank < single.answers().size(); rank++) {
      Ranked<Chain> ranked = multiple.answers().get(rank);
      assertThat(ranked.objective()).isGreaterThanOrEqualTo(single.answers().get(rank).objective());
      assertThat(ranked.bound()).isNull();
    }
    assertThat(multiple.optimal() && question.best(1).length > 0).isFalse();
  }

  @Example
  void theoremOneIsFalse() {
    var graph = new ListedGraph(1, 1, 1, 1);
    graph.link(0, 2, 0.6, 1).link(2, 1, 0.6, 0.6).link(2, 3, 1, 0.5).link(3, 1, 1, 1);
    var criteria = new Criteria(EQUAL, new Qualities(0.4, 0.4, 0), 1, 6);
    assertThat(solve(graph, criteria).status()).isEqualTo(Status.UNKNOWN);
    assertThat(ExactTrust.solve(graph, criteria, 0, TARGET, 1, Budgets.unlimited()).objective())
        .isCloseTo(0.7, offset(1e-12));
  }

  @Example
  void oneHopAndMinimumsOfOneDivideByNothing() {
    var graph = new ListedGraph(0, 0).link(0, 1, 0.9, 1).link(0, 1, 1, 1);
    assertThat(solve(graph, new Criteria(EQUAL, new Qualities(1, 1, 1), 1, 6)).objective())
        .isCloseTo(1, offset(1e-12));
  }

  /**
   * From person 2, the δ path and the most intimate one lack trust, and the most trusted path lacks
   * intimacy. Only its first arc, followed by the δ path of person 3, meets both minimums.
   */
  @Example
  void aCompositePathFindsWhatHostpMisses() {
    var graph = new ListedGraph(1, 1, 1, 1);
    graph.link(0, 1, 0.41, 0.41).link(0, 2, 0.5, 1).link(2, 1, 0.75, 0.75);
    graph.link(2, 3, 1, 0.7).link(3, 1, 0.9, 0.9).link(3, 1, 1, 0.1);
    var criteria = new Criteria(EQUAL, new Qualities(0.4, 0.4, 0), 1, 6);
    assertThat(
            MfpbHostp.solveWithOneForeseenPath(graph, criteria, 0, TARGET, Budgets.unlimited())
                .objective())
        .isCloseTo((0.41 + 0.41 + 1) / 3, offset(1e-12));
    assertThat(solve(graph, criteria).objective()).isCloseTo((0.45 + 0.63 + 1) / 3, offset(1e-12));
  }

  private static Outcome<Chain> solve(ListedGraph graph, Criteria criteria) {
    return MfpbHostp.solve(graph, criteria, 0, TARGET, Budgets.unlimited());
  }
}
