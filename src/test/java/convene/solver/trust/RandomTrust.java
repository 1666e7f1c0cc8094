package convene.solver.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import convene.search.Outcome;
import convene.solver.trust.Criteria.Qualities;
import convene.solver.trust.ListedGraph.Edge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/**
 * A small question from person 0, with parallel arcs, ties and zeros, and every simple path of it.
 */
final class RandomTrust {
  final ListedGraph graph;
  final Criteria criteria;
  final int[] targets;
  final int topK;

  RandomTrust(Random random) {
    int people = 3 + random.nextInt(7);
    boolean coarse = random.nextBoolean();
    DoubleSupplier quality =
        () -> coarse ? random.nextInt(5) / 4.0 : Math.sqrt(random.nextDouble());
    graph = new ListedGraph(DoubleStream.generate(quality).limit(people).toArray());
    for (int i = people + random.nextInt(4 * people); i > 0; i--) {
      graph.link(
          random.nextInt(people),
          random.nextInt(people),
          quality.getAsDouble(),
          quality.getAsDouble());
    }
    double[] weights = random.ints(3, 0, 3).asDoubleStream().toArray();
    weights[random.nextInt(3)]++;
    double sum = Arrays.stream(weights).sum();
    DoubleSupplier minimum =
        () -> random.nextBoolean() ? 0 : quality.getAsDouble() * quality.getAsDouble();
    criteria =
        new Criteria(
            new Qualities(weights[0] / sum, weights[1] / sum, weights[2] / sum),
            new Qualities(
                minimum.getAsDouble() / 2, minimum.getAsDouble() / 2, minimum.getAsDouble()),
            quality.getAsDouble(),
            1 + random.nextInt(7));
    targets = random.ints(1 + random.nextInt(3), 1, people).distinct().toArray();
    topK = random.nextBoolean() ? 1 : 1 + random.nextInt(8);
  }

  /** The utilities of the best {@code count} paths to each target, ranked together. */
  double[] best(int count) {
    var all = new ArrayList<Double>();
    for (int target : targets) {
      paths(target).stream()
          .map(this::utility)
          .sorted(Comparator.reverseOrder())
          .limit(count)
          .forEach(all::add);
    }
    return all.stream().sorted(Comparator.reverseOrder()).mapToDouble(utility -> utility).toArray();
  }

  /** Every acceptable path to a target. */
  List<List<Edge>> paths(int target) {
    var paths = new ArrayList<List<Edge>>();
    walk(0, target, new ArrayList<>(), paths);
    return paths;
  }

  void assertFeasible(Outcome<Chain> outcome) {
    var seen = new ArrayList<List<Edge>>();
    for (var ranked : outcome.answers()) {
      List<Edge> path = Arrays.stream(ranked.answer().arcs()).mapToObj(graph::edge).toList();
      int at = 0;
      for (Edge edge : path) {
        assertThat(edge.from()).isEqualTo(at);
        at = edge.to();
      }
      assertThat(at).isEqualTo(ranked.answer().target());
      assertThat(path).extracting(Edge::to).doesNotHaveDuplicates().doesNotContain(0);
      assertThat(ranked.objective()).isCloseTo(utility(path), offset(1e-9));
      seen.add(path);
    }
    assertThat(seen).doesNotHaveDuplicates();
  }

  private void walk(int at, int target, List<Edge> path, List<List<Edge>> paths) {
    if (at == target) {
      if (utility(path) >= 0) {
        paths.add(List.copyOf(path));
      }
      return;
    }
    for (Edge edge : graph.edges) {
      if (edge.from() == at && path.stream().noneMatch(taken -> taken.from() == edge.to())) {
        path.add(edge);
        walk(edge.to(), target, path, paths);
        path.remove(path.size() - 1);
      }
    }
  }

  /** Written apart from {@link Criteria}; -1 if the path breaks a limit. */
  double utility(List<Edge> path) {
    double trust = path.stream().mapToDouble(Edge::trust).reduce(1, (a, b) -> a * b);
    double intimacy = path.stream().mapToDouble(Edge::intimacy).reduce(1, (a, b) -> a * b);
    double role =
        path.stream()
            .skip(1)
            .mapToDouble(edge -> graph.role(edge.from()))
            .average()
            .orElse(criteria.directRole());
    Qualities least = criteria.minimums();
    Qualities weights = criteria.weights();
    boolean fails =
        path.size() > criteria.maxHops()
            || trust < least.trust() * (1 - 1e-9)
            || intimacy < least.intimacy() * (1 - 1e-9)
            || role < least.role() * (1 - 1e-9);
    return fails
        ? -1
        : weights.trust() * trust + weights.intimacy() * intimacy + weights.role() * role;
  }
}
