package convene.bench;

import com.carrotsearch.hppc.IntArrayList;
import convene.graph.Degeneracy;
import convene.search.Budget;
import convene.search.Budgets;
import convene.solver.clique.MaximalCliques;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jgrapht.alg.clique.DegeneracyBronKerboschCliqueFinder;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/**
 * Listing all maximal cliques, beside igraph and JGraphT. Convene's time includes building its
 * graph.
 */
final class CliqueBench {
  /** Smaller graphs are over too soon to tell anything. */
  private static final int LEAST_LINKS = 90_000;

  private CliqueBench() {}

  static void run(Workload workload) throws IOException {
    var igraph = new Ratios("igraph");
    var jgrapht = new Ratios("JGraphT");
    var threads = new Ratios("one thread beside two");
    for (String name : workload.questions("clique.maximal").keySet()) {
      var graph = new MemoryGraph(workload.graph(name));
      int nodes = graph.nodes.size();
      IntArrayList ends = graph.ends();
      graph = null; // The collector would otherwise walk it during the timings.
      if (ends.size() >= 2 * LEAST_LINKS) {
        for (int i = 0; i < 6; i++) {
          count(nodes, ends, 1 + i % 2);
        }
        var alone = Timed.of(() -> count(nodes, ends, 1));
        threads.compare(name, Timed.of(() -> count(nodes, ends, 2)), alone);
        igraph.compare(name, alone, igraph(ends));
        jgrapht.compare(name, alone, jgrapht(ends));
      }
    }
    List.of(igraph, jgrapht, threads).forEach(Ratios::print);
  }

  static void forEachClique(Degeneracy order, int threads, Budget budget, Consumer<int[]> visitor) {
    try (var cliques = new MaximalCliques(order, 2, threads, budget)) {
      for (int[] clique = cliques.next(); clique != null; clique = cliques.next()) {
        visitor.accept(clique);
      }
    }
  }

  private static List<Double> count(int nodes, IntArrayList ends, int threads) {
    Budget budget = Budgets.unlimited();
    double[] count = {0};
    forEachClique(
        new Degeneracy(nodes, ends.clone(), budget), threads, budget, clique -> count[0]++);
    return List.of(count[0]);
  }

  private static Timed<List<Double>> igraph(IntArrayList ends) throws IOException {
    Process python =
        new ProcessBuilder(System.getProperty("bench.python"), "src/bench/python/igraph_cliques.py")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (var in = python.outputWriter(StandardCharsets.UTF_8)) {
      for (int i = 0; i < ends.size(); i += 2) {
        in.write(ends.get(i) + " " + ends.get(i + 1) + "\n");
      }
    }
    String[] answer = python.inputReader(StandardCharsets.UTF_8).readLine().split(" ");
    return new Timed<>(List.of(Double.valueOf(answer[0])), Double.parseDouble(answer[1]));
  }

  private static Timed<List<Double>> jgrapht(IntArrayList ends) {
    var graph = new SimpleGraph<Integer, DefaultEdge>(DefaultEdge.class);
    ends.stream().forEach(graph::addVertex);
    for (int i = 0; i < ends.size(); i += 2) {
      graph.addEdge(ends.get(i), ends.get(i + 1));
    }
    return Timed.of(
        () -> {
          var finder =
              new DegeneracyBronKerboschCliqueFinder<>(
                  graph, Timed.CAP.toMillis(), TimeUnit.MILLISECONDS);
          double[] count = {0};
          finder.forEach(clique -> count[0]++);
          return finder.isTimeLimitReached() ? null : List.of(count[0]);
        });
  }
}
