package convene.solver.path.exact;

import static org.assertj.core.api.Assertions.assertThat;

import convene.search.Budget;
import convene.search.Budgets;
import convene.solver.path.Charged;
import convene.solver.path.LegList;
import convene.solver.path.LegList.Leg;
import convene.solver.path.Legs;
import convene.solver.path.Network;
import convene.solver.path.Objective;
import convene.solver.path.PairQuery;
import convene.solver.path.RandomQuestion;
import convene.solver.path.RouteOptions;
import convene.solver.path.bound.OpenPairs;
import convene.solver.path.reduction.ArrivalReduction;
import convene.solver.path.reduction.Connections;
import convene.solver.path.reduction.LengthReduction;
import convene.solver.path.reduction.NetworkReduction;
import convene.solver.path.reduction.Roads;
import convene.time.Time;
import convene.time.TimeScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;

class NetworkReductionTest {
  @Property(tries = 6_000, seed = "1")
  void byLengthEqualsExhaustiveSearch(@ForAll long seed, @ForAll @IntRange(max = 20) int reads) {
    RandomQuestion question = withoutTimes(seed);
    Exhaustive.assertBest(question, byLength(question, reads, Budgets.unlimited()).solve());
  }

  @Property(tries = 6_000, seed = "2")
  void byArrivalEqualsExhaustiveSearch(@ForAll long seed, @ForAll @IntRange(max = 20) int reads) {
    RandomQuestion question = forArrival(seed);
    Exhaustive.assertBest(question, byArrival(question, reads, Budgets.unlimited()).solve());
  }

  @Property(tries = 6_000, seed = "4")
  void lotsChooseOneRouteInWhateverOrderTheLegsAreRead(
      @ForAll long seed, @ForAll @IntRange(max = 20) int reads) {
    RandomQuestion drawn = seed % 2 == 0 ? RandomQuestion.onRoads(seed, 1) : forArrival(seed);
    PairQuery onePair =
        drawn
            .query()
            .between(
                Arrays.copyOf(drawn.query().sources(), 1),
                Arrays.copyOf(drawn.query().targets(), 1));
    var legs = new ArrayList<>(drawn.legs());
    // Twins tie in everything.
    legs.addAll(drawn.legs().subList(0, legs.size() / 2));
    var question = new RandomQuestion(legs, onePair, drawn.transferTimes());
    var reversed =
        new LegList(legs, drawn.transferTimes()) {
          @Override
          public int[] leaving(int stop, long most) {
            int[] backward = super.leaving(stop, most);
            ArrayUtils.reverse(backward);
            return byDeparture(backward, Budgets.unlimited());
          }
        };
    Budget budget = Budgets.unlimited();
    ExactPairs reduced =
        seed % 2 == 0 ? byLength(question, reads, budget) : byArrival(question, reads, budget);

    assertThat(onePair.drawsLots()).isTrue();
    assertThat(chains(reduced))
        .isEqualTo(chains(search(reversed, NetworkReduction.none(reversed), onePair, budget)));
  }

  private static List<String> chains(ExactPairs search) {
    return search.solve().answers().stream()
        .map(row -> row.objective() + Arrays.toString(row.answer().legs()))
        .toList();
  }

  @Property(tries = 60, seed = "3")
  void boundsHoldWhenCutAtAnyStep(@ForAll long seed, @ForAll @IntRange(max = 20) int reads) {
    RandomQuestion roads = withoutTimes(seed);
    Exhaustive.assertBoundsHold(roads, budget -> byLength(roads, reads, budget).solve());
    RandomQuestion journey = forArrival(seed);
    Exhaustive.assertBoundsHold(journey, budget -> byArrival(journey, reads, budget).solve());
  }

  @Test
  void onAMapTheUsesOfFewLegsAreRead() {
    var random = new Random(1);
    var legs = new ArrayList<Leg>();
    for (int stop = 0; stop < 3600; stop++) {
      for (int next :
          new int[] {
            stop - 60, stop + 60, stop % 60 > 0 ? stop - 1 : -1, stop % 60 < 59 ? stop + 1 : -1
          }) {
        if (next >= 0 && next < 3600) {
          legs.add(LegList.leg(stop, next, 0, 0, 1 + random.nextDouble(), 1 + random.nextDouble()));
        }
      }
    }
    var used = new HashSet<Integer>();
    var network =
        new LegList(legs) {
          @Override
          public double use(int leg, int limit) {
            used.add(leg);
            return super.use(leg, limit);
          }
        };
    var query =
        new PairQuery(
            new int[] {1805}, new int[] {1855}, 1, new double[] {76}, LegList.byLength(false));
    double plain = new ExactPairs(network, query, Budgets.unlimited()).solve().objective();
    int usedByPlain = used.size();
    used.clear();
    Budget budget = Budgets.unlimited();
    assertThat(
            search(
                    network,
                    new LengthReduction(
                        network, Roads.of(network), query, 0, budget, budget.memory()),
                    query,
                    budget)
                .solve()
                .objective())
        .isEqualTo(plain);
    assertThat(used.size()).isLessThan(usedByPlain / 2);
  }

  @Test
  void aShortWalkIsFoundWithoutWalkingUntilTheFirstBus() {
    var legs = new ArrayList<>(List.of(LegList.leg(0, 1, 90_000, 90_001, 1)));
    for (int stop = 0; stop < 1_000; stop++) {
      legs.add(new Leg(stop, stop + 1, 0, 60, 1, new double[0], Legs.NONE, true, true, true));
    }
    var options =
        new RouteOptions(
            Objective.ARRIVAL,
            new TimeScale(null),
            Time.ZERO,
            Time.LATEST,
            RouteOptions.ANY_TRANSFERS,
            Set.of(RouteOptions.Feature.TIMES),
            0);
    var query = new PairQuery(new int[] {0}, new int[] {5}, 1, new double[0], options);
    var walked = new HashSet<Integer>();
    var network =
        new LegList(legs) {
          @Override
          public Time walkTime(int leg) {
            walked.add(leg);
            return super.walkTime(leg);
          }
        };
    Connections departures =
        Charged.departures(new RandomQuestion(legs, query, new int[0]), network, 0);
    Budget budget = Budgets.unlimited();
    var reduction = new ArrivalReduction(network, departures, query, 10, budget);
    assertThat(search(network, reduction, query, budget).solve().objective()).isEqualTo(300);
    assertThat(walked).hasSizeLessThan(20);
  }

  private static RandomQuestion withoutTimes(long seed) {
    return seed % 3 == 0
        ? RandomQuestion.where(seed, LengthReduction::suits)
        : RandomQuestion.onRoads(seed, 1);
  }

  private static RandomQuestion forArrival(long seed) {
    return RandomQuestion.where(seed, query -> query.options().objective() == Objective.ARRIVAL);
  }

  private static ExactPairs byLength(RandomQuestion question, int reads, Budget budget) {
    Network network = Charged.of(question, reads, reads % 5 == 0);
    return search(
        network,
        new LengthReduction(
            network, Roads.of(network), question.query(), reads % 2 * 40L, budget, budget.memory()),
        question.query(),
        budget);
  }

  private static ExactPairs byArrival(RandomQuestion question, int reads, Budget budget) {
    Network network = Charged.of(question, reads, false);
    Connections departures = Charged.departures(question, network.legs(), reads % 2 * 2);
    return search(
        network,
        new ArrivalReduction(network, departures, question.query(), 1 + reads % 3, budget),
        question.query(),
        budget);
  }

  private static ExactPairs search(
      Network network, NetworkReduction reduction, PairQuery query, Budget budget) {
    return new ExactPairs(network, reduction, query, budget, OpenPairs.MOST_GROUPS);
  }
}
