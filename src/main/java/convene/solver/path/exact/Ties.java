package convene.solver.path.exact;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import convene.search.Budget;
import convene.search.Memory;
import convene.search.Tolerance;
import convene.solver.path.Legs;
import convene.solver.path.Network;
import convene.solver.path.PairQuery;
import convene.solver.path.Route;
import convene.solver.path.Rules;
import convene.solver.path.bound.OpenPairs;
import convene.solver.path.sieve.Subnetwork;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Picks among a pair's routes of equal cost. It runs the search once more, now comparing all that
 * settles a tie, but only within the pair's {@link TiedLegs}.
 */
final class Ties {

  private final Legs legs;
  private final PairQuery query;
  private final Rules rules;
  private final Budget budget;
  private final Map<ParetoSearch, TiedLegs> corridors = new HashMap<>();

  Ties(Legs legs, PairQuery query, Budget budget) {
    this.legs = legs;
    this.query = query;
    this.rules = new Rules(legs, query, Rules.Detail.WHOLE);
    this.budget = budget;
  }

  /** The best route of a pair, given one of its least cost and the search that proved that. */
  Route settle(Route found, double cost, ParetoSearch search) {
    TiedLegs corridor = corridors.computeIfAbsent(search, ended -> new TiedLegs(ended, budget));
    Memory memory = budget.memory().share();
    int[] own = found.legs();
    IntArrayList near = corridor.of(found, cost, memory);
    Route best = found;
    if (near.size() > own.length) {
      var network = new Subnetwork(legs, near, query.terms(), budget, memory);
      PairQuery pair = query.forEndsOf(found);
      // Limits only take routes away, and seldom the best, so their Pareto sets are mostly spared.
      best = follow(found, search(network, pair.withLimits(), own, memory));
      best = best == null ? follow(found, search(network, pair, own, memory)) : best;
      budget.memory().reserve(own.length * Route.bytes(query.limits().length));
    }
    memory.releaseAll();
    return Objects.requireNonNull(best);
  }

  /** Cuts out each loop that makes the route no better. */
  Route withoutIdleLoops(Route route) {
    int[] chain = route.legs();
    var seen = IntHashSet.from(route.source());
    for (int end = 0; end < chain.length; end++) {
      int stop = legs.to(chain[end]);
      int earlier = seen.add(stop) ? 0 : end;
      for (int begin = 0; begin < earlier; begin++) {
        budget.spend(1);
        Route cut = legs.from(chain[begin]) == stop ? ifNoWorse(route, chain, begin, end) : null;
        if (cut != null) {
          return withoutIdleLoops(cut);
        }
      }
    }
    return route;
  }

  private @Nullable Route ifNoWorse(Route route, int[] chain, int begin, int end) {
    Route cut =
        follow(
            route,
            IntStream.range(0, chain.length)
                .filter(i -> i < begin || i > end)
                .map(i -> chain[i])
                .toArray());
    Route whole = Objects.requireNonNull(follow(route, chain));
    boolean noWorse =
        cut != null
            && cut.cost() <= Tolerance.ceiling(whole.cost())
            && (cut.cost() < Tolerance.floor(whole.cost()) || rules.compareTied(cut, whole) <= 0);
    return noWorse ? cut : null;
  }

  private int[] search(Network network, PairQuery pair, int[] known, Memory memory) {
    Rules all = new Rules(legs, pair, Rules.Detail.WHOLE);
    var search = new ParetoSearch(network, all, pair, OpenPairs.MOST_GROUPS, budget, memory);
    search.proved.offer(Objects.requireNonNull(all.follow(pair.sources()[0], known, budget)));
    while (!search.hasEnded()) {
      search.step();
    }
    return search.closest.pairs().get(0).route().legs();
  }

  private @Nullable Route follow(Route like, int[] chain) {
    return rules.follow(like.source(), chain, budget);
  }
}
