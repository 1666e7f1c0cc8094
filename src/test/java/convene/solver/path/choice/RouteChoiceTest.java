package convene.solver.path.choice;

import static org.assertj.core.api.Assertions.assertThat;

import convene.search.Budget;
import convene.search.Budgets;
import convene.search.OutOfTime;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import convene.search.Shortcuts;
import convene.solver.path.AllRoutes;
import convene.solver.path.AllRoutes.Found;
import convene.solver.path.Charged;
import convene.solver.path.LegList;
import convene.solver.path.Network;
import convene.solver.path.Objective;
import convene.solver.path.PairQuery;
import convene.solver.path.RandomQuestion;
import convene.solver.path.RouteOptions;
import convene.solver.path.Skips;
import convene.solver.path.reduction.ArrivalReduction;
import convene.time.Time;
import convene.time.TimeScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each row against exhaustive search, given the rows before it. */
class RouteChoiceTest {
  @Property(tries = 8_000, seed = "1")
  void severalRoutesEqualExhaustiveSearch(
      @ForAll long seed, @ForAll @IntRange(max = 20) int reads) {
    RandomQuestion question = plain(seed);
    assertRows(question, choices(seed, question), reads, false);
  }

  @Property(tries = 4_000, seed = "2")
  void viasHoldWithEveryRuleOfAJourney(@ForAll long seed, @ForAll @IntRange(max = 20) int reads) {
    RandomQuestion whole = RandomQuestion.of(seed, true);
    var question =
        new RandomQuestion(
            whole
                .legs()
                .subList(
                    Math.max(
                        0,
                        whole.legs().size()
                            - (whole.query().options().has(RouteOptions.Feature.TIMES) ? 14 : 6)),
                    whole.legs().size()),
            whole.query(),
            whole.transferTimes());
    var random = new Random(seed);
    int[][] via = via(random, 1 + random.nextInt(2), question);
    assertRows(question, new Choices(1, OptionalDouble.empty(), false, via, null), reads, true);
  }

  @Property(tries = 100, seed = "3")
  void boundsHoldWhenCutAtAnyStep(@ForAll long seed, @ForAll @IntRange(max = 20) int reads) {
    RandomQuestion question = plain(seed);
    Choices choices = choices(seed, question);
    var all = new AllRoutes(question, choices, false);
    Skips.unless(all.isComplete());
    List<Double> best = costs(solve(question, choices, reads, Budgets.unlimited()));
    // Where pairs tie for the last place, or routes under maxOverlap, other rows may be right too.
    boolean unique =
        choices.maxOverlap().isEmpty()
            && question.query().sources().length * question.query().targets().length
                <= question.query().perSource();
    Outcome<ChosenRoute> outcome;
    int step = 0;
    do {
      step += 1 + step / 200;
      outcome = solve(question, choices, reads, Budgets.cutAtStep(step));
      assertFeasible(question, choices, all, outcome);
      for (int rank = 0;
          rank < (unique ? outcome.answers().size() : Math.min(1, outcome.answers().size()));
          rank++) {
        Ranked<ChosenRoute> row = outcome.answers().get(rank);
        assertThat(best.get(rank)).isBetween(row.bound(), row.objective());
      }
    } while (!outcome.optimal());
  }

  /** The exact search alone needs far more steps than these for its fifth row. */
  @ParameterizedTest
  @EnumSource(names = {"LENGTH", "TRANSFERS"})
  void aListThatIsCutStillHasAllItsRows(Objective objective) {
    int side = objective == Objective.LENGTH ? 60 : 12;
    var random = new Random(1);
    var legs = new ArrayList<LegList.Leg>();
    for (int from = 0; from < side * side; from++) {
      for (int to : new int[] {from % side == side - 1 ? -1 : from + 1, from + side}) {
        if (to > 0 && to < side * side) {
          double length = 1 + random.nextDouble();
          legs.add(LegList.leg(from, to, 0, 0, length));
          legs.add(LegList.leg(to, from, 0, 0, length));
        }
      }
    }
    var options =
        new RouteOptions(
            objective,
            new TimeScale(null),
            Time.EARLIEST,
            Time.LATEST,
            RouteOptions.ANY_TRANSFERS,
            Set.of(RouteOptions.Feature.LENGTHS),
            0);
    var query =
        new PairQuery(new int[] {0}, new int[] {side * side - 1}, 1, new double[0], options);
    var choices = new Choices(10, OptionalDouble.of(0.5), true, new int[0][], null);

    Outcome<ChosenRoute> outcome =
        new RouteChoice(new LegList(legs), null, query, choices, Budgets.cutAtStep(5_000_000))
            .solve(1);

    assertThat(outcome.answers()).hasSize(10).allMatch(row -> row.bound() <= row.objective());
    assertThat(costs(outcome)).isSorted().allMatch(cost -> cost < 1.25 * outcome.objective());
  }

  private static RandomQuestion plain(long seed) {
    return seed % 3 == 0
        ? RandomQuestion.onRoads(seed, 1 + (int) (seed & 1))
        : RandomQuestion.of(seed, true).withoutWalksAndStopRules();
  }

  private static Choices choices(long seed, RandomQuestion question) {
    var random = new Random(~seed);
    int vias =
        random.nextInt(3) > 0 ? 0 : 1 + (question.legs().size() < 20 ? random.nextInt(3) : 0);
    return new Choices(
        2 + random.nextInt(random.nextBoolean() ? 3 : 12),
        random.nextBoolean() ? OptionalDouble.empty() : OptionalDouble.of(random.nextInt(5) / 4.0),
        random.nextBoolean(),
        via(random, vias, question),
        null);
  }

  /** Half of the items are one stop, and the others up to three. */
  private static int[][] via(Random random, int items, RandomQuestion question) {
    int[][] via = new int[items][];
    Arrays.setAll(
        via,
        item ->
            random
                .ints(random.nextBoolean() ? 1 : 3, 0, question.transferTimes().length)
                .distinct()
                .sorted()
                .toArray());
    return via;
  }

  private static Outcome<ChosenRoute> solve(
      RandomQuestion question, Choices choices, int reads, Budget budget) {
    Network network = Charged.of(question, reads, reads % 3 == 0);
    try {
      return Shortcuts.atRandom(
          31L * question.legs().size() + 7919L * reads,
          () ->
              new RouteChoice(
                      network,
                      question.query().options().objective() == Objective.ARRIVAL
                              && choices.topK() == 1
                              && choices.via().length == 0
                          ? new ArrivalReduction(
                              network,
                              Charged.departures(question, network.legs(), 0),
                              question.query(),
                              budget)
                          : null,
                      question.query(),
                      choices,
                      budget)
                  .solve(1, reads % 2 == 0 ? 1 + 20L * reads : Long.MAX_VALUE));
    } catch (OutOfTime e) {
      // The cut came while the ends were given their stages, before any search.
      return Outcome.outOfTime(null);
    }
  }

  private static void assertRows(
      RandomQuestion question, Choices choices, int reads, boolean loops) {
    var all = new AllRoutes(question, choices, loops);
    Skips.unless(all.isComplete());
    Outcome<ChosenRoute> outcome = solve(question, choices, reads, Budgets.unlimited());
    assertThat(outcome.optimal()).isTrue();
    assertFeasible(question, choices, all, outcome);
    assertThat(
            outcome.answers().stream()
                .filter(row -> row.answer().routeRank() == 1)
                .map(Ranked::objective)
                .toList())
        .isEqualTo(all.pairCosts());
    for (Ranked<ChosenRoute> row : outcome.answers()) {
      List<LegList.Leg> chain =
          Arrays.stream(row.answer().legs()).mapToObj(question.legs()::get).toList();
      List<Integer> pair = List.of(row.answer().source(), chain.get(chain.size() - 1).to());
      if (row.answer().routeRank() == 1) {
        assertThat(question.judge(chain, true))
            .isEqualTo(all.after(pair, List.of()).get(0).journey());
      }
    }
  }

  /**
   * If the outcome is optimal, also that each row is the best one left, and that none is missing.
   */
  private static void assertFeasible(
      RandomQuestion question, Choices choices, AllRoutes all, Outcome<ChosenRoute> outcome) {
    assertThat(costs(outcome)).isSorted();
    var earlier = new HashMap<List<Integer>, List<List<Integer>>>();
    for (Ranked<ChosenRoute> row : outcome.answers()) {
      List<Integer> legs = Arrays.stream(row.answer().legs()).boxed().toList();
      List<Integer> pair =
          List.of(row.answer().source(), question.legs().get(legs.get(legs.size() - 1)).to());
      List<List<Integer>> before = earlier.computeIfAbsent(pair, none -> new ArrayList<>());
      List<Found> left = all.after(pair, before);
      Found own =
          left.stream()
              .filter(found -> found.legs().equals(legs))
              .findFirst()
              .orElseThrow(
                  () ->
                      new AssertionError(
                          "%s may not follow %s: %s, via %s, %s"
                              .formatted(
                                  legs,
                                  before,
                                  choices,
                                  Arrays.deepToString(choices.via()),
                                  legs.stream().map(question.legs()::get).toList())));
      assertThat(row.objective()).isEqualTo(own.journey().cost());
      assertThat(row.answer().routeRank())
          .isEqualTo(before.size() + 1)
          .isLessThanOrEqualTo(choices.topK());
      if (question.query().k() == 1 && choices.maxOverlap().isPresent()) {
        assertThat(row.bound()).isLessThanOrEqualTo(left.get(0).journey().cost());
      }
      if (outcome.optimal()) {
        assertThat(row.objective()).isEqualTo(left.get(0).journey().cost()).isEqualTo(row.bound());
      }
      before.add(legs);
    }
    if (outcome.optimal()) {
      earlier.forEach(
          (pair, rows) ->
              assertThat(rows.size() == choices.topK() || all.after(pair, rows).isEmpty())
                  .isTrue());
    }
  }

  private static List<Double> costs(Outcome<ChosenRoute> outcome) {
    return outcome.answers().stream().map(Ranked::objective).toList();
  }
}
