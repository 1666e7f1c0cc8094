package convene.bench;

import convene.graph.Bits;
import convene.search.Budget;
import convene.search.Budgets;
import convene.solver.group.Availability;
import convene.solver.group.Candidates;
import convene.solver.group.GroupProblem;
import convene.solver.siot.HopBalls;
import convene.solver.social.SgSelect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** What the papers compare their own algorithms with. */
final class Baselines {
  private Baselines() {}

  /** HAE without its lookup and pruning: the heaviest candidates of every ball. */
  static List<Double> everyBall(Candidates candidates, HopBalls balls, int size) {
    return IntStream.range(0, candidates.count())
        .mapToObj(
            rank ->
                IntStream.concat(
                        IntStream.of(rank),
                        Arrays.stream(balls.of(candidates.node(rank))).map(candidates::rank))
                    .sorted()
                    .limit(size)
                    .toArray())
        .filter(group -> group.length == size)
        .map(candidates::weight)
        .max(Comparator.naturalOrder())
        .stream()
        .toList();
  }

  /** One SGSelect for each period that suits the initiator; null if the budget runs out. */
  static List<Double> everyPeriod(GroupProblem problem, Budget budget) {
    var found = new ArrayList<Double>();
    long[] own = problem.availability().starts()[0];
    for (int range = 0; range < own.length; range += 2) {
      for (long slot = own[range]; slot < own[range + 1]; slot++) {
        long start = slot;
        int[] free =
            IntStream.range(0, problem.candidates().count())
                .filter(rank -> problem.availability().canStart(rank, start))
                .toArray();
        var people = new Candidates(free, problem.candidates()::weight, Budgets.unlimited());
        var outcome =
            SgSelect.solve(
                new GroupProblem(
                    people,
                    people.among(problem.links(), budget),
                    problem.size(),
                    problem.minDegree(),
                    new int[] {0},
                    1,
                    false,
                    null,
                    null),
                budget);
        if (!outcome.optimal()) {
          return null;
        }
        found.addAll(GroupBench.objectives(outcome));
      }
    }
    return found.stream().sorted().limit(1).toList();
  }

  /**
   * PCArrange: rings round, nearest first, and keeps whoever leaves a common period. May be too
   * few.
   */
  static int[] ringRound(GroupProblem problem) {
    Availability availability = problem.availability();
    int[] group = {};
    for (int rank = 0;
        rank < problem.candidates().count() && group.length < problem.size();
        rank++) {
      int[] larger = IntStream.concat(Arrays.stream(group), IntStream.of(rank)).toArray();
      group = availability.earliest(larger).isPresent() ? larger : group;
    }
    return group;
  }

  /** The most strangers that a member of the group has. */
  static long strangers(GroupProblem problem, int[] group) {
    return Arrays.stream(group)
        .mapToLong(
            a ->
                Arrays.stream(group)
                    .filter(b -> a != b && !Bits.has(problem.links().row(a), b))
                    .count())
        .max()
        .orElse(0);
  }

  /**
   * The coverage of the k largest cliques, whatever they share. The paper does not spell out its
   * greedy baseline.
   */
  static int largest(List<int[]> cliques, int k) {
    return coverage(
        cliques.stream()
            .sorted(Comparator.comparingInt(clique -> -clique.length))
            .limit(k)
            .toList());
  }

  /** The coverage of the textbook greedy method, which takes the clique that adds most. */
  static int mostGain(List<int[]> cliques, int k) {
    var covered = new BitSet();
    for (int i = 0; i < k; i++) {
      int[] best =
          Collections.max(
              cliques,
              Comparator.comparingLong(
                  clique -> Arrays.stream(clique).filter(node -> !covered.get(node)).count()));
      Arrays.stream(best).forEach(covered::set);
    }
    return covered.cardinality();
  }

  static int random(List<int[]> cliques, int k) {
    return coverage(
        new Random(k)
            .ints(0, cliques.size())
            .distinct()
            .limit(Math.min(k, cliques.size()))
            .mapToObj(cliques::get)
            .toList());
  }

  private static int coverage(List<int[]> cliques) {
    return (int) cliques.stream().flatMapToInt(Arrays::stream).distinct().count();
  }
}
