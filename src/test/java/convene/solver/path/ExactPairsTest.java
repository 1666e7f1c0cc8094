package convene.solver.path;

import static convene.solver.path.LegList.leg;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import convene.search.Budget;
import convene.search.Budgets;
import convene.search.CountingHost;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import convene.solver.path.LegList.Leg;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ExactPairsTest {

  @Property(tries = 12_000, seed = "1")
  void equalsExhaustiveSearch(
      @ForAll long seed,
      @ForAll @IntRange(max = 20) int reads,
      @ForAll boolean unlimitedFirst,
      @ForAll @IntRange(max = 5) int mostGroups) {
    var question = RandomQuestion.of(seed, true);
    var outcome =
        new ExactPairs(
                question.network(reads),
                question.query(),
                Budgets.unlimited(),
                unlimitedFirst ? 1_000_000 : 0,
                mostGroups)
            .solve();
    assertThat(outcome.optimal()).isTrue();
    assertThat(outcome.answers().stream().map(Ranked::objective).toList())
        .isEqualTo(question.bestCosts());
    List<Route> routes = outcome.answers().stream().map(Ranked::answer).toList();
    question.assertFeasible(routes);
    var best = question.bestJourneys();
    for (Route route : routes) {
      assertThat(question.judge(question.chain(route), true))
          .as(() -> question.query().terms() + " " + question.chain(route))
          .isEqualTo(best.get(List.of(route.source(), route.stop())));
    }
  }

  @Property(tries = 200, seed = "2")
  void boundsHoldWhenCutAtAnyStep(@ForAll long seed, @ForAll @IntRange(max = 20) int reads) {
    var question = RandomQuestion.of(seed, true);
    List<Double> best = question.bestCosts();
    Outcome<Route> outcome;
    int step = 0;
    do {
      var budget = Budgets.cutAtStep(++step);
      outcome =
          new ExactPairs(
                  question.network(reads),
                  question.query(),
                  budget,
                  seed % 2 == 0 ? 1_000_000 : 0,
                  OpenPairs.MOST_GROUPS)
              .solve();
      for (int rank = 0; rank < outcome.answers().size(); rank++) {
        Ranked<Route> row = outcome.answers().get(rank);
        assertThat(best.get(rank)).isBetween(row.bound(), row.objective());
      }
      question.assertFeasible(outcome.answers().stream().map(Ranked::answer).toList());
      if (outcome.optimal()) {
        assertThat(outcome.answers().stream().map(Ranked::objective).toList()).isEqualTo(best);
      }
      if (!best.isEmpty()) {
        assertThat(outcome.bound()).isLessThanOrEqualTo(best.get(0));
      }
    } while (!outcome.optimal());
  }

  @Test
  void hardQuestionHasAnAnswerBeforeItsProof() {
    var outcome = subsetSum(Budgets.cutAtStep(200_000));
    assertThat(outcome.status()).isEqualTo(Outcome.Status.FEASIBLE);
    assertThat(outcome.bound()).isPositive().isLessThan(outcome.objective());
  }

  @Test
  void limitsThatDoNotBindCostLittle() {
    var random = new Random(1);
    var legs = new ArrayList<Leg>();
    for (int stop = 0; stop < 900; stop++) {
      for (int next : new int[] {stop + 1, stop + 30}) {
        legs.add(leg(stop, next, 0, 0, 1 + random.nextDouble(), random.doubles(5).toArray()));
      }
    }
    int[] targets = random.ints(2, 900).distinct().limit(40).toArray();
    double[] limits = {1000, 1000, 1000, 1000, 1000};
    var query = new PairQuery(new int[] {0, 1}, targets, 80, limits, LegList.byLength(false));
    var outcome = new ExactPairs(new LegList(legs), query, Budgets.cutAtStep(2_000_000)).solve();
    assertThat(outcome.optimal()).isTrue();
    assertThat(outcome.answers()).hasSize(80);
  }

  @Test
  void countsMemoryShowsProgressAndStopsWhenTerminated() {
    var host =
        new CountingHost() {
          @Override
          public void checkTerminated() {
            if (bytes > 500_000 && progress.matches("searching, best [\\d.]+, bound [\\d.]+")) {
              throw new CancellationException();
            }
          }
        };
    assertThatThrownBy(() -> subsetSum(new Budget(host, 60_000)))
        .isInstanceOf(CancellationException.class);
  }

  /** Each step costs either length or budget, so that no route dominates another. */
  private static Outcome<Route> subsetSum(Budget budget) {
    var random = new Random(3);
    var legs = new ArrayList<Leg>();
    for (int stop = 0; stop < 60; stop++) {
      double amount = 1 + random.nextDouble();
      legs.add(leg(stop, stop + 1, 0, 0, amount, 0));
      legs.add(leg(stop, stop + 1, 0, 0, 0, amount));
    }
    var query =
        new PairQuery(new int[] {0}, new int[] {60}, 1, new double[] {45}, LegList.byLength(false));
    return new ExactPairs(new LegList(legs), query, budget).solve();
  }
}
