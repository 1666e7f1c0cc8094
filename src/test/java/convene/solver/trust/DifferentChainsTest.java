package convene.solver.trust;

import static org.assertj.core.api.Assertions.assertThat;

import convene.search.Budget;
import convene.search.Budgets;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import convene.solver.trust.Criteria.Qualities;
import convene.solver.trust.ListedGraph.Edge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class DifferentChainsTest {
  @Property(tries = 4000, seed = "1")
  void eachRowIsTheBestGivenThoseBeforeIt(@ForAll Random random, @ForAll boolean patient) {
    var question = new RandomTrust(random);
    int topK = 2 + random.nextInt(6);
    int sixths = random.nextInt(7);
    Outcome<Chain> outcome = solve(question, topK, sixths, Budgets.unlimited(), patient ? 4 : 0);
    question.assertFeasible(outcome);
    assertThat(outcome.optimal()).isTrue();
    assertThat(outcome.answers()).isSortedAccordingTo(Chain.BEST_FIRST);
    assertThat(outcome.answers()).allMatch(row -> row.bound() == row.objective());
    assertThat(assertBounds(question, topK, sixths, outcome)).hasSameSizeAs(outcome.answers());
  }

  @Property(tries = 80, seed = "2")
  void eachBoundHoldsWhereverTheSearchIsCut(@ForAll Random random, @ForAll boolean patient) {
    var question = new RandomTrust(random);
    int sixths = random.nextInt(7);
    Outcome<Chain> outcome;
    long step = 0;
    do {
      outcome = solve(question, 3, sixths, Budgets.cutAtStep(++step), patient ? 1 : 0);
      assertBounds(question, 3, sixths, outcome);
    } while (!outcome.optimal());
  }

  /** The one row of people can be walked in 3^30 ways. */
  @Example
  void parallelArcsAreNotEnumerated() {
    var graph = new ListedGraph(new double[31]);
    for (int arc = 0; arc < 90; arc++) {
      graph.link(arc / 3, arc / 3 + 1, arc % 3 == 0 ? 0.9 : 1, 1);
    }
    var criteria = new Criteria(new Qualities(1, 0, 0), new Qualities(0, 0, 0), 1, 30);
    var outcome =
        DifferentChains.solve(graph, criteria, 0, new int[] {30}, 2, 1, Budgets.cutAtStep(100_000));
    assertThat(outcome.optimal()).isTrue();
    assertThat(outcome.answers()).extracting(Ranked::objective).containsExactly(1.0);
  }

  @Example
  void theRecheckRefusesTheSameChainAndTooMuchOfOne() {
    var half = new EarlierChains(0.5, Budgets.unlimited());
    assertThat(
            List.of(
                half.follow(new int[0]),
                half.follow(new int[] {1, 2}),
                half.follow(new int[] {2, 3})))
        .containsOnly(true);
    assertThat(List.of(half.follow(new int[0]), half.follow(new int[] {2, 4, 1})))
        .containsOnly(false);
  }

  private static Outcome<Chain> solve(
      RandomTrust question, int topK, int sixths, Budget budget, int patience) {
    var search = new ExactTrust(question.graph, question.criteria, 0, budget, patience);
    return new DifferentChains(search, budget).solve(question.targets, topK, sixths / 6.0);
  }

  /** Returns the best utility of each row of each target, given the rows returned before it. */
  private static List<Double> assertBounds(
      RandomTrust question, int topK, int sixths, Outcome<Chain> outcome) {
    var best = new ArrayList<Double>();
    for (int target : question.targets) {
      var left = new ArrayList<>(question.paths(target));
      left.sort(Comparator.comparingDouble(path -> -question.utility(path)));
      var rows =
          outcome.answers().stream()
              .map(Ranked::answer)
              .filter(chain -> chain.target() == target)
              .toList();
      for (int row = 0; row < topK && !left.isEmpty(); row++) {
        best.add(question.utility(left.get(0)));
        List<Edge> path =
            row < rows.size()
                ? Arrays.stream(rows.get(row).arcs()).mapToObj(question.graph::edge).toList()
                : left.get(0);
        assertThat(left.contains(path)).isTrue();
        List<Integer> people = between(path);
        left.removeIf(
            other ->
                between(other).equals(people)
                    || 6 * between(other).stream().filter(people::contains).count()
                        > (long) sixths * people.size());
      }
    }
    best.sort(Comparator.reverseOrder());
    for (int rank = 0;
        rank < Math.max(Math.min(1, best.size()), outcome.answers().size());
        rank++) {
      double bound = rank == 0 ? outcome.bound() : outcome.answers().get(rank).bound();
      assertThat(bound).isGreaterThan(best.get(rank) - 1e-9);
    }
    return best;
  }

  private static List<Integer> between(List<Edge> path) {
    return path.stream().skip(1).map(Edge::from).toList();
  }
}
