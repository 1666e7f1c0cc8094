package convene.solver.path;

import com.carrotsearch.hppc.LongObjectHashMap;
import convene.search.Memory;
import convene.search.Outcome;
import convene.search.Outcome.Ending;
import convene.search.Outcome.Ranked;
import java.util.Comparator;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The k closest pairs so far, each with its shortest route so far. */
final class ClosestPairs {
  private static final int ENTRY_BYTES = 96;

  private final int k;
  private final Memory memory;
  private final TreeSet<Route> ranked =
      new TreeSet<>(Comparator.comparingDouble(Route::length).thenComparingLong(Route::ends));
  private final LongObjectHashMap<Route> byPair = new LongObjectHashMap<>();
  private double cutoff = Double.POSITIVE_INFINITY;

  ClosestPairs(int k, Memory memory) {
    this.k = k;
    this.memory = memory;
  }

  /** The length that a route must beat to matter: the k-th pair's, once there are k. */
  double cutoff() {
    return cutoff;
  }

  double shortest() {
    return ranked.isEmpty() ? Double.POSITIVE_INFINITY : ranked.first().length();
  }

  /** Takes a feasible route to a target, and says whether it was kept. */
  boolean offer(Route route) {
    if (route.length() >= cutoff || route.source() == route.stop()) {
      return false;
    }
    Route known = byPair.get(route.ends());
    if (known != null && known.length() <= route.length()) {
      return false;
    }
    if (known != null) {
      ranked.remove(known);
    } else if (ranked.size() == k) {
      byPair.remove(ranked.last().ends());
      ranked.pollLast();
    } else {
      memory.reserve(ENTRY_BYTES);
    }
    ranked.add(route);
    byPair.put(route.ends(), route);
    if (ranked.size() == k) {
      cutoff = ranked.last().length();
    }
    return true;
  }

  Outcome<Route> outcome(Ending ending, Function<Route, @Nullable Double> bound) {
    return Outcome.of(
        ranked.stream().map(r -> new Ranked<>(r, r.length(), bound.apply(r))).toList(), ending);
  }
}
