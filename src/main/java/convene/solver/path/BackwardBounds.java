package convene.solver.path;

import com.carrotsearch.hppc.IntArrayList;
import convene.search.Budget;
import convene.solver.path.LeastSum.Way;
import convene.time.Time;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the rest of a route must cost: a {@link LeastSum} for the length and one for each limit,
 * which share an allowance of work. The bounds hold however little was read, and start at zero.
 */
final class BackwardBounds {
  /** Reading a record or a value costs about as much as looking at this many legs in memory. */
  static final int READ_COST = 32;

  private final Network network;
  private final double[] ceilings;
  private final LeastSum length;
  private final LeastSum[] uses;
  private long spent;
  private long readsCounted;

  BackwardBounds(Network network, PairQuery query, Budget budget) {
    this.network = network;
    this.ceilings = query.ceilings();
    this.length = new LeastSum(Leg::length, budget);
    this.uses =
        IntStream.range(0, ceilings.length)
            .mapToObj(limit -> new LeastSum(leg -> leg.use(limit), budget))
            .toArray(LeastSum[]::new);
  }

  /** To a target of these groups; infinite if no leg that is still to leave leads to one. */
  double leastLength(int stop, Time arrival, int groups) {
    return length.from(stop, arrival, groups);
  }

  double leastUse(int limit, int stop, Time arrival) {
    return uses[limit].from(stop, arrival, LeastSum.ALL_GROUPS);
  }

  /** For the length and for each limit, the way on that adds least to it, where one is known. */
  List<Way> cheapestWays(Route route, int groups) {
    return Stream.concat(
            Stream.ofNullable(length.best(route.stop(), route.arrival(), groups)),
            Stream.of(uses)
                .map(use -> use.best(route.stop(), route.arrival(), LeastSum.ALL_GROUPS)))
        .filter(Objects::nonNull)
        .toList();
  }

  /**
   * Computes the bounds anew.
   *
   * @param groups of targets, as {@link OpenPairs#regroup} gives them
   * @param allowance the work that this and all earlier calls may do together
   * @param cutoff lengths beyond this need not be told apart
   * @param withUses false leaves the bounds on uses as they were, and their work to the length
   */
  void tighten(List<IntArrayList> groups, long allowance, double cutoff, boolean withUses) {
    readsCounted = network.reads();
    long forLength = withUses ? share(allowance, 2) : allowance;
    var targets = new IntArrayList();
    length.clear();
    for (int i = 0; i < groups.size(); i++) {
      long until = share(forLength, groups.size() - i);
      length.search(groups.get(i), 1 << i, cutoff, stop -> arriving(stop, until));
      targets.addAll(groups.get(i));
    }
    for (int limit = 0; withUses && limit < uses.length; limit++) {
      long until = share(allowance, uses.length - limit);
      uses[limit].clear();
      uses[limit].search(targets, 1, ceilings[limit], stop -> arriving(stop, until));
    }
    countReads();
  }

  private long share(long allowance, int parts) {
    countReads();
    return spent + (allowance - spent) / parts;
  }

  private void countReads() {
    spent += READ_COST * (network.reads() - readsCounted);
    readsCounted = network.reads();
  }

  /** The legs to a stop, or null if they would take the work far beyond {@code until}. */
  private @Nullable List<Leg> arriving(int stop, long until) {
    countReads();
    List<Leg> legs = spent > until ? null : network.arriving(stop, (until - spent) / READ_COST / 2);
    spent += legs == null ? 0 : 2L * legs.size() + 1;
    return legs;
  }
}
