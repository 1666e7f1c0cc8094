package convene.solver.clique;

import com.carrotsearch.hppc.IntArrayList;
import convene.graph.Degeneracy;
import convene.search.Budgets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.jgrapht.alg.clique.PivotBronKerboschCliqueFinder;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/** A graph for tests, with answers that owe nothing to the solvers. */
record SmallGraph(int nodeCount, IntArrayList ends) {
  static SmallGraph of(int nodeCount, BiPredicate<Integer, Integer> linked) {
    var ends = new IntArrayList();
    for (int second = 0; second < nodeCount; second++) {
      for (int first = 0; first < second; first++) {
        if (linked.test(first, second)) {
          ends.add(first, second);
        }
      }
    }
    return new SmallGraph(nodeCount, ends);
  }

  /** The union of cliques written as letters, such as "abc cd". */
  static SmallGraph of(int nodeCount, String cliques) {
    return of(
        nodeCount,
        (a, b) ->
            Arrays.stream(cliques.split(" "))
                .anyMatch(clique -> clique.indexOf('a' + a) >= 0 && clique.indexOf('a' + b) >= 0));
  }

  /** Of any density, with a loop and a reciprocal link. */
  static SmallGraph random(long seed, int mostNodes) {
    var random = new Random(seed * 0x9E3779B97F4A7C15L);
    double density = random.nextDouble();
    var graph = of(1 + random.nextInt(mostNodes), (a, b) -> random.nextDouble() < density);
    graph.ends.add(0, 0);
    graph.ends.add(graph.ends.get(1), graph.ends.get(0));
    return graph;
  }

  static Set<Integer> set(int[] nodes) {
    return Arrays.stream(nodes).boxed().collect(Collectors.toSet());
  }

  static String letters(int[] nodes) {
    return Arrays.stream(nodes)
        .mapToObj(n -> Character.toString('a' + n))
        .reduce("", String::concat);
  }

  Degeneracy order() {
    return new Degeneracy(nodeCount, ends, Budgets.unlimited());
  }

  /** The maximal cliques according to JGraphT. */
  Set<Set<Integer>> cliques(int minSize) {
    var graph = new SimpleGraph<Integer, DefaultEdge>(DefaultEdge.class);
    for (int node = 0; node < nodeCount; node++) {
      graph.addVertex(node);
    }
    for (int i = 0; i < ends.size(); i += 2) {
      if (ends.get(i) != ends.get(i + 1)) {
        graph.addEdge(ends.get(i), ends.get(i + 1));
      }
    }
    var cliques = new HashSet<Set<Integer>>();
    new PivotBronKerboschCliqueFinder<>(graph).forEach(cliques::add);
    cliques.removeIf(clique -> clique.size() < minSize);
    return cliques;
  }

  /** Tries every union of k cliques. */
  int bestCoverage(int k, int minSize) {
    List<Integer> masks =
        cliques(minSize).stream().map(c -> c.stream().mapToInt(node -> 1 << node).sum()).toList();
    Set<Integer> unions = Set.of(0);
    for (int i = 0; i < k; i++) {
      var larger = new HashSet<>(unions);
      unions.forEach(union -> masks.forEach(mask -> larger.add(union | mask)));
      unions = larger;
    }
    return unions.stream().mapToInt(Integer::bitCount).max().orElseThrow();
  }
}
