package convene.solver.path;

import convene.search.Budget;
import convene.search.Memory;
import convene.solver.path.LeastSum.Way;
import convene.time.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the rest of a route must cost: a {@link LeastSum} for the length and one for each limit,
 * which share an allowance of work. The bounds hold however little was read, and start at zero.
 */
final class BackwardBounds {
  /** Reading a record or a value costs about as much as looking at this many legs in memory. */
  static final int READ_COST = 32;

  private static final int SETTLE_COST = 16;

  private final Network network;
  private final Rules rules;
  private final OpenPairs open;
  private final Budget budget;
  private final Memory memory;
  private final @Nullable LeastSum[] uses;
  private @Nullable LeastSum length;
  private long spent;
  private long readsCounted;

  BackwardBounds(Network network, Rules rules, OpenPairs open, Budget budget, Memory memory) {
    this.network = network;
    this.rules = rules;
    this.open = open;
    this.budget = budget;
    this.memory = memory.share();
    this.uses = new LeastSum[rules.ceilings.length];
  }

  /** Whether the bound on length is one on the cost. */
  boolean boundsCost() {
    return rules.terms.objective() == Objective.LENGTH;
  }

  /** To a target of these groups; infinite if no leg that is still to leave leads to one. */
  double leastLength(int stop, Time arrival, int groups) {
    return length == null ? 0 : length.from(stop, arrival, groups);
  }

  /** The same by any leg that these searches have not met. */
  double leastLengthUnknown(Time arrival, int groups) {
    return length == null ? 0 : length.unknown(arrival, groups);
  }

  double leastUse(int limit, int stop, Time arrival) {
    LeastSum use = uses[limit];
    return use == null ? 0 : use.from(stop, arrival, LeastSum.FIRST_GROUP);
  }

  /** For the length and for each limit, the way on that adds least to it, where one is known. */
  List<Way> cheapestWays(Route route, int groups) {
    var ways = new ArrayList<Way>();
    for (int measure = LeastSum.LENGTH; measure < uses.length; measure++) {
      LeastSum sum = measure == LeastSum.LENGTH ? length : uses[measure];
      Way way =
          sum == null
              ? null
              : sum.best(
                  route.stop(),
                  route.arrival(),
                  measure == LeastSum.LENGTH ? groups : LeastSum.FIRST_GROUP);
      if (way != null) {
        ways.add(way);
      }
    }
    return ways;
  }

  /**
   * Goes on with the searches, or starts them anew if the targets have been grouped anew.
   *
   * @param searching the sources that have routes waiting
   * @param allowance the work that this and all earlier calls may do together
   * @param cutoff lengths beyond this need not be told apart
   * @param withUses false leaves the bounds on uses as they were, and their work to the length
   */
  void tighten(int[] searching, long allowance, double cutoff, boolean withUses) {
    readsCounted = network.reads();
    if (open.regroup(searching)) {
      length = null;
      Arrays.fill(uses, null);
      memory.releaseAll();
    }
    if (boundsCost()) {
      length =
          length == null
              ? new LeastSum(rules, LeastSum.LENGTH, open.targetGroups(), budget, memory)
              : length;
      long forLength = withUses ? share(allowance, 2) : allowance;
      for (int left = open.groupsOfAny(searching); left != 0; left &= left - 1) {
        long until = share(forLength, Integer.bitCount(left));
        length.advance(Integer.numberOfTrailingZeros(left), cutoff, stop -> arriving(stop, until));
      }
    }
    for (int limit = 0; withUses && limit < uses.length; limit++) {
      LeastSum use = uses[limit];
      if (use == null) {
        use = new LeastSum(rules, limit, List.of(open.groupedTargets()), budget, memory);
        uses[limit] = use;
      }
      long until = share(allowance, uses.length - limit);
      use.advance(0, rules.ceilings[limit], stop -> arriving(stop, until));
    }
    countReads();
  }

  private long share(long allowance, int parts) {
    countReads();
    return spent + (allowance - spent) / parts;
  }

  private void countReads() {
    long reads = network.reads();
    spent += READ_COST * (reads - readsCounted);
    readsCounted = reads;
  }

  /** The legs to a stop, or null if they would take the work far beyond {@code until}. */
  private int @Nullable [] arriving(int stop, long until) {
    countReads();
    int[] legs = spent > until ? null : network.arriving(stop, (until - spent) / READ_COST / 2);
    spent += legs == null ? 0 : 2L * legs.length + SETTLE_COST;
    return legs;
  }
}
