package convene.solver.clique;

import convene.graph.Bits;
import convene.graph.Degeneracy;
import convene.search.Budget;
import java.util.Arrays;

/**
 * Lists only the maximal cliques that weigh more than a threshold, which may rise as it goes. A
 * colouring bound spares it nearly all the others. No weight may exceed 1.
 */
final class HeavyCliques extends BronKerbosch {
  /** Takes the cliques of a root. */
  @FunctionalInterface
  interface Visitor {
    /** Returns the weight that the root's further cliques must exceed. */
    double visit(int[] clique, double weight);
  }

  /** A pass that can no longer prove anything gives its other roots this many times less work. */
  private static final int HASTE = 200;

  private final Degeneracy order;

  /** Per root: a size that none of its cliques exceeds, or 0 until it has been coloured. */
  private final int[] largest;

  private final double[] memberWeights;
  private final double[] unpaid;
  private final long[] uncoloured;
  private final long[] sameColour;
  private double[] weights = {};
  private double threshold;
  private long branchesPerRoot = Long.MAX_VALUE;
  private long branchesLeft;
  private boolean complete = true;

  HeavyCliques(Degeneracy order, int minSize, Budget budget) {
    super(order, minSize, budget.memory(), budget);
    this.order = order;
    largest = budget.memory().ints(order.nodeCount());
    memberWeights = budget.memory().doubles(members.length);
    unpaid = budget.memory().doubles(matrix.mostCandidates);
    uncoloured = budget.memory().longs(Bits.words(matrix.mostCandidates));
    sameColour = budget.memory().longs(uncoloured.length);
  }

  /** A size that no clique of this root exceeds. */
  int sizeLimit(int root) {
    return largest[root] > 0 ? largest[root] : order.laterCount(root) + 1;
  }

  /** Begins a pass over the roots, in which a root that needs more branches is left unfinished. */
  void beginPass(long branches) {
    branchesPerRoot = branches;
    complete = true;
  }

  /** Whether every root of this pass was searched to its end. */
  boolean isComplete() {
    return complete;
  }

  void search(int root, double[] nodeWeights, double floor, Visitor visitor) {
    budget.spend(1);
    if (sizeLimit(root) <= floor) {
      return;
    }
    weights = nodeWeights;
    threshold = floor;
    branchesLeft = complete ? branchesPerRoot : branchesPerRoot / HASTE + members.length;
    start(root);
    while (advance()) {
      double weight = 0;
      for (int i = 0; i < size(); i++) {
        weight += weights[members[i]];
      }
      if (weight > threshold) {
        threshold = visitor.visit(clique(), weight);
      }
    }
  }

  @Override
  boolean isWorthSearching(int level) {
    if (level == 0 && largest[matrix.root] == 0) {
      Arrays.fill(unpaid, 0, matrix.candidates, 1);
      System.arraycopy(open, 0, uncoloured, 0, matrix.words);
      largest[matrix.root] = 1 + (int) colouringBound(Double.POSITIVE_INFINITY);
    }
    if (branchesLeft-- <= 0) {
      complete = false;
      return false;
    }
    memberWeights[level] = (level == 0 ? 0 : memberWeights[level - 1]) + weights[members[level]];
    double lacking = threshold - memberWeights[level];
    return lacking < 0 || (weighOpen(level) > lacking && colouringBound(lacking) > lacking);
  }

  /** Readies the open candidates of positive weight for colouring, and sums their weights. */
  private double weighOpen(int level) {
    double total = 0;
    for (int word = 0; word < matrix.words; word++) {
      uncoloured[word] = 0;
      for (long left = open[level * matrix.words + word]; left != 0; left &= left - 1) {
        int column = (word << 6) + Long.numberOfTrailingZeros(left);
        unpaid[column] = weights[matrix.node(column)];
        if (unpaid[column] > 0) {
          total += unpaid[column];
          uncoloured[word] |= 1L << column;
        }
      }
    }
    budget.spend(matrix.candidates);
    return total;
  }

  /**
   * A clique has at most one node of each colour. So if colours have prices, and each node's colours
   * pay for its weight, no clique outweighs the sum of the prices. Stops once past {@code enough}.
   */
  private double colouringBound(double enough) {
    double total = 0;
    int top = matrix.words - 1;
    while (top >= 0 && total <= enough) {
      if (uncoloured[top] == 0) {
        top--;
      } else {
        double price = unpaid[highest(top, uncoloured[top])];
        payOneColour(top, price);
        total += price;
      }
    }
    return total;
  }

  private void payOneColour(int top, double price) {
    System.arraycopy(uncoloured, 0, sameColour, 0, top + 1);
    int paid = 0;
    for (int word = top; word >= 0; word--) {
      while (sameColour[word] != 0) {
        int column = highest(word, sameColour[word]);
        sameColour[word] &= ~(1L << column);
        unpaid[column] -= price;
        if (unpaid[column] <= 0) {
          uncoloured[word] &= ~(1L << column);
        }
        for (int other = 0; other <= word; other++) {
          sameColour[other] &= ~matrix.rows[column * matrix.words + other];
        }
        paid++;
      }
    }
    budget.spend(paid * (top + 2L));
  }

  private static int highest(int word, long bits) {
    return (word << 6) + 63 - Long.numberOfLeadingZeros(bits);
  }
}
