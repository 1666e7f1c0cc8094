package convene.solver.group;

import convene.graph.InducedGraph;
import convene.graph.Neighbourhoods;
import convene.graph.Order;
import convene.search.Budget;
import convene.search.Memory;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The nodes that may be members, ranked from 0 by falling weight. All weights have one sign. */
public final class Candidates {
  private final int[] nodes;
  private final double[] weights;
  private final int[] ranks;

  /** Ranks these nodes; those of equal weight keep their order. */
  public Candidates(int[] unranked, IntToDoubleFunction weightOfNode, Budget budget) {
    Memory scratch = budget.memory().share();
    double[] unrankedWeights = scratch.doubles(unranked.length);
    Arrays.setAll(unrankedWeights, i -> weightOfNode.applyAsDouble(unranked[i]));
    int[] order =
        Order.of(
            unranked.length,
            (a, b) -> Double.compare(unrankedWeights[b], unrankedWeights[a]),
            budget);
    nodes = budget.memory().ints(order.length);
    weights = budget.memory().doubles(order.length);
    ranks = budget.memory().ints(Arrays.stream(unranked).max().orElse(0) + 1L);
    Arrays.fill(ranks, -1);
    for (int rank = 0; rank < order.length; rank++) {
      nodes[rank] = unranked[order[rank]];
      weights[rank] = unrankedWeights[order[rank]];
      ranks[nodes[rank]] = rank;
    }
    scratch.releaseAll();
  }

  public int count() {
    return nodes.length;
  }

  public int node(int rank) {
    return nodes[rank];
  }

  public int[] nodes(int[] someRanks) {
    return Arrays.stream(someRanks).map(this::node).toArray();
  }

  /** The rank of a node, or -1 if it is no candidate. */
  public int rank(int node) {
    return node >= 0 && node < ranks.length ? ranks[node] : -1;
  }

  public double weight(int rank) {
    return weights[rank];
  }

  /** The total weight of those with these ranks. */
  public double weight(int[] someRanks) {
    double sum = 0;
    for (int rank : someRanks) {
      sum += weights[rank];
    }
    return sum;
  }

  /** The greatest total weight of {@code count} candidates from rank {@code from} on. */
  public double heaviest(int from, int count) {
    if (from + count > weights.length) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = 0;
    for (int rank = from; rank < from + count; rank++) {
      sum += weights[rank];
    }
    return sum;
  }

  /** The links among the candidates, by rank, of a graph on nodes. */
  public InducedGraph among(Neighbourhoods links, Budget budget) {
    return new InducedGraph(links, nodes, this::rank, budget, budget.memory());
  }
}
