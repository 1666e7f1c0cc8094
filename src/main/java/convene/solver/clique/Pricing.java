package convene.solver.clique;

import convene.graph.MinHeap;
import convene.search.Budget;

/** Searches the whole graph for the cliques that matter at given weights. */
final class Pricing {
  /**
   * The bound of {@link Relaxation} over all maximal cliques of the graph.
   *
   * @param cutOff what the lightest of the k heaviest cliques counts for in {@code value}
   */
  record Bound(double value, double cutOff) {
    static final Bound NONE = new Bound(Double.POSITIVE_INFINITY, 0);

    /**
     * The weight that each clique of a cover of {@code target} nodes exceeds: one that is lighter
     * than the cut-off costs the bound their difference, and the bound has only so much to spare.
     */
    double floorFor(int target) {
      return cutOff - (value - target) - Relaxation.SLACK;
    }
  }

  /** Cliques closer than this count as equally heavy, which spares the search their ties. */
  private static final double TIE = 1e-9;

  /** Keeps one very dense root from using up the time of all the others. */
  private static final long FIRST_BRANCHES = 20_000;

  private final HeavyCliques cliques;
  private final int k;
  private final Budget budget;
  private final MinHeap heaviest;
  private long branchesPerRoot = FIRST_BRANCHES;
  private int[] rootBest = {};
  private double rootBestWeight;

  Pricing(HeavyCliques cliques, int k, Budget budget) {
    this.cliques = cliques;
    this.k = k;
    this.budget = budget;
    heaviest = new MinHeap(budget.memory());
  }

  /** Doubles the work that one root may take. */
  void tryHarder() {
    branchesPerRoot *= 2;
  }

  /**
   * Finds the k heaviest cliques, and so a bound. No clique lighter than the pool's k-th is among
   * them. Adds to the pool each root's best clique above that weight.
   */
  Bound price(double[] weights, Pool pool, long mostEntries) {
    restart(0);
    for (int[] clique : pool.cliques()) {
      budget.spend(clique.length);
      rank(Pool.weigh(clique, weights));
    }
    double floor = cutOff();
    restart(floor);
    cliques.beginPass(branchesPerRoot);
    for (int root = weights.length - 1; root >= 0; root--) {
      rootBestWeight = 0;
      boolean roomy = pool.entries() < mostEntries;
      cliques.search(
          root,
          weights,
          (roomy ? floor : cutOff()) + TIE,
          (clique, weight) -> {
            rank(weight);
            keepIfBest(clique, weight);
            return (roomy ? Math.min(cutOff(), rootBestWeight) : cutOff()) + TIE;
          });
      if (rootBestWeight > 0) {
        pool.add(rootBest);
        if (pool.entries() > 2 * mostEntries) {
          pool.keepHeaviest(weights, mostEntries);
        }
      }
    }
    double cutOff = cutOff();
    double value = 0;
    for (; !heaviest.isEmpty(); heaviest.pop()) {
      value += heaviest.leastKey();
    }
    for (double weight : weights) {
      value += 1 - weight;
    }
    return cliques.isComplete() ? new Bound(value, cutOff) : Bound.NONE;
  }

  /** Adds each root's heaviest clique to the pool, if it is above {@code floor}, while it fits. */
  void addBestOfEachRoot(double[] weights, double floor, Pool pool, long mostEntries) {
    cliques.beginPass(branchesPerRoot);
    for (int root = weights.length - 1; root >= 0 && pool.entries() < mostEntries; root--) {
      rootBestWeight = 0;
      cliques.search(root, weights, floor, this::keepIfBest);
      if (rootBestWeight > 0) {
        pool.add(rootBest);
      }
    }
  }

  /** Adds every clique above {@code floor} to the pool, and tells whether it now has them all. */
  boolean addAll(double[] weights, double floor, Pool pool, long mostEntries) {
    cliques.beginPass(branchesPerRoot);
    for (int root = weights.length - 1; root >= 0 && pool.entries() <= mostEntries; root--) {
      cliques.search(
          root,
          weights,
          floor,
          (clique, weight) -> {
            pool.add(clique);
            return pool.entries() <= mostEntries ? floor : Double.POSITIVE_INFINITY;
          });
    }
    return pool.entries() <= mostEntries && cliques.isComplete();
  }

  private double keepIfBest(int[] clique, double weight) {
    if (weight > rootBestWeight) {
      rootBest = clique;
      rootBestWeight = weight;
    }
    return rootBestWeight + TIE;
  }

  /** Fills the heap with k stand-ins for the cliques that weigh {@code floor} or less. */
  private void restart(double floor) {
    heaviest.clear();
    for (int i = 0; i < k; i++) {
      heaviest.push(floor, 0);
    }
    budget.spend(k);
  }

  private void rank(double weight) {
    if (weight > cutOff()) {
      heaviest.pop();
      heaviest.push(weight, 0);
    }
  }

  private double cutOff() {
    return heaviest.leastKey();
  }
}
