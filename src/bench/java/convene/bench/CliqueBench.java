package convene.bench;

import com.carrotsearch.hppc.IntArrayList;
import convene.graph.Degeneracy;
import convene.search.Budget;
import convene.search.Budgets;
import convene.solver.clique.MaximalCliques;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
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

  private static final String WHOLE_CALL =
      "CALL clique.maximal({concurrency: 1}) YIELD members RETURN count(members)";
  private static final int WARM_UPS = 10;
  private static final int THREAD_TURNS = 25;

  private CliqueBench() {}

  private record Input(String name, int nodes, IntArrayList ends) {}

  /** The whole call reads the store and makes a row of each clique, on one thread. */
  static void run(Workload workload) throws Exception {
    var counting = new Ratios("igraph, both counting");
    var listing = new Ratios("igraph, both building a list");
    var whole = new Ratios("igraph's list beside the whole CALL");
    var jgrapht = new Ratios("JGraphT, both building a list");
    for (Input graph : warmedInputs(workload)) {
      List<Timed<List<Double>>> igraph = igraph(graph.ends());
      counting.compare(graph.name(), Timed.of(() -> count(order(graph), 1)), igraph.get(0));
      var listed = Timed.of(() -> list(order(graph)));
      listing.compare(graph.name(), listed, igraph.get(1));
      jgrapht.compare(graph.name(), listed, jgrapht(graph.ends()));
      try (var database = Build.CURRENT.open(workload.graph(graph.name()))) {
        database.proved(WHOLE_CALL);
        whole.compare(graph.name(), Timed.of(() -> database.proved(WHOLE_CALL)), igraph.get(1));
      }
    }
    List.of(counting, listing, whole, jgrapht).forEach(Ratios::print);
  }

  /**
   * Only the listing is shared between threads, so it is also timed without the building. Two
   * listings that share nothing show what the machine's second core is worth.
   */
  static void threads(Workload workload) {
    var whole = new Ratios("one thread beside two, building and listing");
    var listing = new Ratios("one thread beside two, listing");
    var machine = new Ratios("two listings in a row beside two at once");
    for (Input graph : warmedInputs(workload)) {
      Degeneracy order = order(graph);
      List<Supplier<List<Double>>> works =
          List.of(
              () -> count(order(graph), 2),
              () -> count(order(graph), 1),
              () -> count(order, 2),
              () -> count(order, 1),
              () -> countTwiceAtOnce(order));
      List<Timed<List<Double>>> times = Timed.inTurn(works, THREAD_TURNS);
      whole.compare(graph.name(), times.get(0), times.get(1));
      listing.compare(graph.name(), times.get(2), times.get(3));
      var inARow = new Timed<>(times.get(3).answer(), 2 * times.get(3).millis());
      machine.compare(graph.name(), times.get(4), inARow);
    }
    List.of(whole, listing, machine).forEach(Ratios::print);
  }

  private static List<Double> countTwiceAtOnce(Degeneracy order) {
    var other = CompletableFuture.supplyAsync(() -> count(order, 1));
    count(order, 1);
    return other.join();
  }

  private static List<Input> warmedInputs(Workload workload) {
    var inputs = new ArrayList<Input>();
    for (String name : workload.questions("clique.maximal").keySet()) {
      var graph = new MemoryGraph(workload.graph(name));
      inputs.add(new Input(name, graph.nodes.size(), graph.ends()));
    }
    inputs.removeIf(input -> input.ends().size() < 2 * LEAST_LINKS);
    System.gc();
    for (int i = 0; i < WARM_UPS; i++) {
      for (Input input : inputs) {
        count(order(input), 1 + i % 2);
      }
    }
    return inputs;
  }

  static void forEachClique(Degeneracy order, int threads, Budget budget, Consumer<int[]> visitor) {
    try (var cliques = new MaximalCliques(order, 2, threads, budget)) {
      for (int[] clique = cliques.next(); clique != null; clique = cliques.next()) {
        visitor.accept(clique);
      }
    }
  }

  private static Degeneracy order(Input graph) {
    return new Degeneracy(graph.nodes(), graph.ends(), Budgets.unlimited());
  }

  private static List<Double> count(Degeneracy order, int threads) {
    double[] count = {0};
    forEachClique(order, threads, Budgets.unlimited(), clique -> count[0]++);
    return List.of(count[0]);
  }

  private static List<Double> list(Degeneracy order) {
    var cliques = new ArrayList<int[]>();
    forEachClique(order, 1, Budgets.unlimited(), clique -> cliques.add(clique.clone()));
    return List.of((double) cliques.size());
  }

  /** Counting, and then listing. */
  private static List<Timed<List<Double>>> igraph(IntArrayList ends) throws IOException {
    Process python =
        new ProcessBuilder(System.getProperty("bench.python"), "src/bench/python/igraph_cliques.py")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (var in = python.outputWriter(StandardCharsets.UTF_8)) {
      for (int i = 0; i < ends.size(); i += 2) {
        in.write(ends.get(i) + " " + ends.get(i + 1) + "\n");
      }
    }
    return python
        .inputReader(StandardCharsets.UTF_8)
        .lines()
        .map(line -> line.split(" "))
        .map(words -> new Timed<>(List.of(Double.valueOf(words[0])), Double.parseDouble(words[1])))
        .toList();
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
