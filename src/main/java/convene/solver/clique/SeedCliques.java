package convene.solver.clique;

import convene.graph.CompactGraph;
import convene.graph.Degeneracy;
import convene.search.Budget;
import java.util.ArrayList;
import java.util.Arrays;

/** A first cover without any search: grows one maximal clique from each uncovered, dense node. */
final class SeedCliques {
  private static final int SEEDS_PER_PICK = 4;
  private static final int LEAST_SEEDS = 200;

  private final Degeneracy order;
  private final Budget budget;
  private final boolean[] covered;

  /** The members of the growing clique, and after them the nodes linked to all of those. */
  private final int[] nodes;

  SeedCliques(Degeneracy order, Budget budget) {
    this.order = order;
    this.budget = budget;
    covered = budget.memory().booleans(order.nodeCount());
    nodes = budget.memory().ints(order.nodeCount());
  }

  /** Fills the pool. The first k cliques are on offer as a cover from the moment each exists. */
  void sow(int minSize, Pool pool, BestCover best) {
    var cover = new ArrayList<int[]>();
    int coverage = 0;
    int seeds = LEAST_SEEDS + SEEDS_PER_PICK * best.k;
    for (int seed = order.nodeCount() - 1; seed >= 0 && seeds > 0; seed--) {
      budget.spend(1);
      if (covered[seed]) {
        continue;
      }
      seeds--;
      int[] clique = grow(seed);
      if (clique.length >= minSize) {
        pool.add(clique);
        int gain = Pick.cover(clique, covered);
        if (cover.size() < best.k) {
          cover.add(clique);
          coverage += gain;
          best.offer(cover, coverage);
        }
      }
    }
  }

  /** Adds the densest node that fits, an uncovered one if there is any, until none fits. */
  private int[] grow(int seed) {
    CompactGraph graph = order.graph();
    nodes[0] = seed;
    int end = 1;
    for (int at = graph.start(seed); at < graph.end(seed); at++) {
      nodes[end++] = graph.neighbourAt(at);
    }
    for (int size = 1; size < end; size++) {
      int next = size;
      for (int i = size; i < end; i++) {
        next = isBetter(nodes[i], nodes[next]) ? i : next;
      }
      int member = nodes[next];
      nodes[next] = nodes[size];
      nodes[size] = member;
      int kept = size + 1;
      for (int i = kept; i < end; i++) {
        budget.spend(8);
        if (order.linked(member, nodes[i])) {
          nodes[kept++] = nodes[i];
        }
      }
      end = kept;
    }
    return Arrays.copyOf(nodes, end);
  }

  private boolean isBetter(int node, int other) {
    return covered[node] == covered[other] ? node > other : covered[other];
  }
}
