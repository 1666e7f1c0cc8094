package convene.solver.path;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import convene.search.Budget;
import org.jspecify.annotations.Nullable;

/** The routes that a search has gone on from: a Pareto set for each source and stop. */
final class SettledRoutes {
  private static final int NONE = -1;

  private record Chain(Route route, @Nullable Chain rest, int size) {
    static Chain of(Route route, @Nullable Chain rest) {
      return new Chain(route, rest, rest == null ? 1 : rest.size + 1);
    }
  }

  private final Budget budget;
  private final int crowd;
  private final boolean canBeCrowded;
  private final LongIntHashMap placeOfEnds;
  private final ObjectArrayList<Chain> byEnds;
  private final PerStop<Chain> byStop;
  private long comparisons;

  SettledRoutes(PairQuery query, Budget budget) {
    this.budget = budget;
    this.crowd = query.k() + 1;
    this.canBeCrowded = query.sources().length > crowd;
    this.placeOfEnds = budget.memory().longIntMap();
    this.byEnds = budget.memory().objectList(0);
    this.byStop = new PerStop<>(budget.memory(), 0);
  }

  /** The work done so far. */
  long comparisons() {
    return comparisons;
  }

  void add(Route route) {
    int place = placeOfEnds.getOrDefault(route.ends(), NONE);
    if (place == NONE) {
      placeOfEnds.put(route.ends(), byEnds.size());
      byEnds.add(Chain.of(route, null));
    } else {
      byEnds.set(place, Chain.of(route, byEnds.get(place)));
    }
    if (canBeCrowded) {
      byStop.put(route.stop(), Chain.of(route, byStop.get(route.stop())));
    }
  }

  /** A route from the same source that dominates this one serves all of its pairs as well. */
  boolean dominate(Route route) {
    int place = placeOfEnds.getOrDefault(route.ends(), NONE);
    for (Chain at = place == NONE ? null : byEnds.get(place); at != null; at = at.rest()) {
      if (compare(at.route(), route)) {
        return true;
      }
    }
    return false;
  }

  /**
   * If routes from k + 1 other sources dominate this one, then any target that it reaches has k
   * pairs that are no longer, even if that target is one of those sources.
   */
  boolean crowdOut(Route route) {
    Chain all = byStop.get(route.stop());
    if (all == null || all.size() < crowd) {
      return false;
    }
    var rivals = new IntHashSet();
    for (Chain at = all; at != null && rivals.size() < crowd; at = at.rest()) {
      if (compare(at.route(), route)) {
        rivals.add(at.route().source());
      }
    }
    return rivals.size() == crowd;
  }

  private boolean compare(Route settled, Route route) {
    comparisons++;
    budget.spend(4);
    return settled.dominates(route);
  }
}
