package convene.procedure.path;

import com.carrotsearch.hppc.IntArrayList;
import convene.graph.MinHeap;
import convene.solver.path.sieve.Departures;
import convene.store.Store;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The legs in the store by their departure, from one scan of all. */
final class DepartureReader implements Departures {
  private final Store store;
  private final LegReader reader;
  private final PathReader network;
  private final LegTable legs;

  /** What the scan found and has not given yet, by its rough departure. */
  private @Nullable MinHeap scanned;

  DepartureReader(Store store, LegReader reader, PathReader network) {
    this.store = store;
    this.reader = reader;
    this.network = network;
    this.legs = network.legs();
  }

  /** The scan is made here, as only that shows whether there are far more links than it seemed. */
  @Override
  public boolean areWorthReading() {
    int first = legs.size();
    if (network.scan.runIfWorthIt()) {
      scanned = new MinHeap(store.budget().memory());
      for (int leg = first; leg < legs.size(); leg++) {
        store.budget().spend(8);
        scanned.push(legs.departure(leg).roughly(), leg);
      }
    }
    return scanned != null;
  }

  @Override
  public int[] next(int wanted) {
    MinHeap left = Objects.requireNonNull(scanned);
    var found = new IntArrayList(wanted);
    double last = 0;
    while (!left.isEmpty() && (found.size() < wanted || left.leastKey() == last)) {
      store.budget().spend(16);
      last = left.leastKey();
      found.add(left.pop());
    }
    return legs.byDeparture(found.toArray(), store.budget());
  }

  @Override
  public int[] walks(int stop) {
    return reader.walks == null
        ? IntArrayList.EMPTY_ARRAY
        : network.walksFrom(stop, reader.walks.source());
  }
}
