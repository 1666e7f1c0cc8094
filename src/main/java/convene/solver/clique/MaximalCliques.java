package convene.solver.clique;

import convene.graph.Degeneracy;
import convene.search.Budget;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lists every maximal clique lazily, by {@link BronKerbosch}. Roots are dealt to the workers in
 * turn and read back in turn, so the order of the cliques does not depend on the number of threads.
 */
public final class MaximalCliques implements AutoCloseable {
  private final int nodeCount;
  private final Budget budget;
  private final BronKerbosch own;
  private final List<CliqueWorker> workers = new ArrayList<>();
  private int root = -1;

  /** Who lists the root; null for the caller's thread. */
  private @Nullable CliqueWorker lister;

  /** Lists with {@code threads} threads, of which the caller's is one. */
  public MaximalCliques(Degeneracy order, int minSize, int threads, Budget budget) {
    this.nodeCount = order.nodeCount();
    this.budget = budget;
    own = new BronKerbosch(order, minSize, budget.memory(), budget);
    for (int first = 0; first < threads - 1; first++) {
      budget.check();
      workers.add(new CliqueWorker(order, minSize, first, threads - 1, budget.memory()));
    }
  }

  /** The next clique, or null after the last. The first call starts the threads. */
  public int @Nullable [] next() {
    if (root < 0) {
      workers.forEach(CliqueWorker::start);
      nextRoot();
    }
    while (root < nodeCount) {
      int[] clique = lister == null ? nextOwn() : lister.next(budget);
      if (clique != null) {
        return clique;
      }
      nextRoot();
    }
    return null;
  }

  /** Ends the threads and waits for them. */
  @Override
  public void close() {
    workers.forEach(CliqueWorker::stop);
    workers.clear();
    root = nodeCount;
  }

  private int @Nullable [] nextOwn() {
    return own.advance() ? own.clique() : null;
  }

  private void nextRoot() {
    if (++root < nodeCount) {
      lister = workers.isEmpty() ? null : workers.get(root % workers.size());
      if (lister == null || !lister.beginRoot(budget)) {
        lister = null;
        own.start(root);
      }
    }
  }
}
