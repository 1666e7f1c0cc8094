package convene.solver.path.exact;

import com.carrotsearch.hppc.LongHashSet;
import convene.search.BadInput;
import convene.search.Shortcut;
import convene.solver.path.Incumbents.Incumbent;
import convene.solver.path.Route;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the same search without its limits, in turns with the main one. That is a relaxation: if a
 * pair's best route without limits keeps them, it is also the best with them. If that holds for all
 * k pairs, the main search can stop. This spares the large Pareto sets of limits that do not bind.
 */
final class RelaxedSearch {
  private final ParetoSearch main;
  private final Supplier<ParetoSearch> begin;

  /** The pairs whose relaxed route keeps the limits, and so is proved. */
  private final LongHashSet adopted = new LongHashSet(0);

  private @Nullable ParetoSearch search;
  private boolean hasEnded;

  RelaxedSearch(ParetoSearch main, Supplier<ParetoSearch> begin) {
    this.main = main;
    this.begin = begin;

    this.hasEnded =
        main.rules.capacities.length == 0 || !Shortcut.SEARCH_WITHOUT_LIMITS.isTaken(true);
  }

  /**
   * Searches until its effort equals the main search's number of dominance tests. Returns the
   * relaxed search if that has now proved all pairs, and otherwise null.
   */
  @Nullable ParetoSearch takeTurn() {
    try {
      return searchOn();
    } catch (BadInput e) {
      // The limits may keep every feasible route from the bad value, so it must not fail the call.
      hasEnded = true;
      return null;
    }
  }

  private @Nullable ParetoSearch searchOn() {
    long allowance =
        Shortcut.SEARCH_WITHOUT_LIMITS.isForcedOn() ? Long.MAX_VALUE : main.dominance.comparisons();
    if (hasEnded || allowance == 0) {
      return null;
    }
    ParetoSearch own = search == null ? begin.get() : search;
    search = own;
    own.runWhile(() -> own.schedule.effort() < allowance);
    hasEnded = own.hasEnded();
    return hasEnded && adoptFeasible(own.incumbents.pairs()) ? own : null;
  }

  /** The search that proved the cost of a route's pair. */
  ParetoSearch proverOf(Route route) {
    return adopted.contains(route.ends()) ? Objects.requireNonNull(search) : main;
  }

  /**
   * Hands the pairs whose routes keep the limits to the main search as proved, and says whether all
   * do.
   */
  private boolean adoptFeasible(List<Incumbent> pairs) {
    for (Incumbent pair : pairs) {
      int[] legs = pair.route().legs();
      Route route = main.rules.follow(pair.route().source, legs, main.budget);
      if (route != null) {
        main.budget.memory().reserve(legs.length * Route.bytes(route.uses.length));
        main.proved.offer(route);
        main.proved.close(route);
        adopted.add(route.ends());
      }
    }
    return adopted.size() == pairs.size();
  }
}
