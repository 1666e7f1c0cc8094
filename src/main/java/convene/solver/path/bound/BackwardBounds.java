package convene.solver.path.bound;

import convene.search.BadInput;
import convene.search.Budget;
import convene.search.Memory;
import convene.solver.path.Network;
import convene.solver.path.Objective;
import convene.solver.path.Route;
import convene.solver.path.Rules;
import convene.time.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the rest of a route must cost: a {@link LeastSum} for the length and one for each limit,
 * which share an allowance of work. The bounds hold however little was read, and start at zero.
 */
public final class BackwardBounds {
  /** Reading a record or a value costs about as much as looking at this many legs in memory. */
  public static final int READ_COST = 32;

  private static final int SETTLE_COST = 16;

  // No stop is read unless the allowance has room for so many of its size. A joint search can go
  // round it, and gains more from many small stops.
  private static final int STOPS = 2;
  private static final int JOINT_STOPS = 5;

  private final Network network;
  private final Rules rules;
  private final OpenPairs open;
  private final Budget budget;
  private final Memory memory;
  private final @Nullable LeastSum[] uses;
  private @Nullable LeastSum length;
  private boolean joint;
  private boolean metBadInput;
  private long allowance;
  private long spent;
  private long readsCounted;

  public BackwardBounds(
      Network network, Rules rules, OpenPairs open, Budget budget, Memory memory) {
    this.network = network;
    this.rules = rules;
    this.open = open;
    this.budget = budget;
    this.memory = memory.share();
    this.uses = new LeastSum[rules.ceilings.length];
  }

  /**
   * Whether they say anything of the cost. Bounds on time pay only where many searches share them,
   * and those take any route of the least cost.
   */
  public boolean boundsCost() {
    return rules.terms.objective() == Objective.LENGTH || (rules.timed && !rules.keepsTies);
  }

  /**
   * What the cost of a route that has come to a stop by some time must rise by, to a target of
   * these groups; infinite if no leg that is still to leave leads to one.
   */
  public double leastRest(Route route, int stop, Time arrival, int groups) {
    if (length == null) {
      return 0;
    }
    double sum = length.from(stop, arrival, route.uses, groups);
    if (sum == Double.POSITIVE_INFINITY) {
      return sum;
    }
    return switch (rules.terms.objective()) {
      case LENGTH -> sum;
      case ARRIVAL -> timeLeft(arrival.roughly(), sum);
      // Waiting at the source takes no time.
      case DURATION -> stop == route.source() ? 0 : timeLeft(arrival.roughly(), sum);
      case DEPARTURE, TRANSFERS -> 0;
    };
  }

  /** Both times are rounded, so it leaves a margin. */
  private static double timeLeft(double now, double arrival) {

    double left = arrival - now - 4 * Math.ulp(Math.max(Math.abs(now), Math.abs(arrival)));
    return left > 0 ? left : 0;
  }

  /** The same by any leg that these searches have not met. */
  public double leastLengthUnknown(Route route, int groups) {
    return length == null ? 0 : length.unknown(route.arrival(), route.uses, groups);
  }

  public double leastUse(Route route, int limit, int stop, Time arrival) {
    LeastSum use = uses[limit];
    return use == null ? 0 : use.from(stop, arrival, route.uses, LeastSum.FIRST_GROUP);
  }

  /**
   * From now on the bound on length heeds the limits, and takes the place of those on uses. That
   * compares far more ways, but only it shows that a route cannot afford the ways through hubs.
   */
  public void join() {
    if (!joint && !metBadInput) {
      joint = true;
      forget();
    }
  }

  /** For the length and for each limit, the way on that adds least to it, where one is known. */
  public List<Way> cheapestWays(Route route, int groups) {
    var ways = new ArrayList<Way>();
    for (int measure = LeastSum.LENGTH; measure < uses.length; measure++) {
      LeastSum sum = measure == LeastSum.LENGTH ? length : uses[measure];
      Way way =
          sum == null
              ? null
              : sum.best(
                  route.stop(),
                  route.arrival(),
                  route.uses,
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
   * @param work that it may do, beside what earlier calls have left
   * @param cutoff lengths beyond this need not be told apart
   * @param withUses false leaves the bounds on uses as they were, and their work to the length
   * @return whether any bound may have changed
   */
  public boolean tighten(int[] searching, long work, double cutoff, boolean withUses) {
    allowance += work;
    try {
      return !metBadInput && advance(searching, cutoff, withUses);
    } catch (BadInput e) {
      // No route may ever come to that leg. The bounds stay as they were before this turn.
      metBadInput = true;
      return true;
    }
  }

  private boolean advance(int[] searching, double cutoff, boolean withUses) {
    readsCounted = network.reads();
    boolean moved = open.regroup(searching);
    if (moved) {
      forget();
    }
    if (boundsCost()) {
      boolean byLength = rules.terms.objective() == Objective.LENGTH;
      length =
          length == null
              ? new LeastSum(
                  rules,
                  byLength ? LeastSum.LENGTH : LeastSum.ARRIVAL,
                  joint,
                  open.targetGroups(),
                  budget,
                  memory)
              : length;
      long forLength = withUses && !joint ? share(allowance, 2) : allowance;
      for (int left = open.groupsOfAny(searching); left != 0; left &= left - 1) {
        long until = share(forLength, Integer.bitCount(left));
        moved |=
            length.advance(
                Integer.numberOfTrailingZeros(left),
                byLength ? cutoff : Double.POSITIVE_INFINITY,
                new Allowance(until));
      }
    }
    for (int limit = 0; withUses && !joint && limit < uses.length; limit++) {
      LeastSum use = uses[limit];
      if (use == null) {
        use = new LeastSum(rules, limit, false, List.of(open.groupedTargets()), budget, memory);
        uses[limit] = use;
      }
      long until = share(allowance, uses.length - limit);
      moved |= use.advance(0, rules.ceilings[limit], new Allowance(until));
    }
    countReads();
    return moved;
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

  private void forget() {
    length = null;
    Arrays.fill(uses, null);
    memory.releaseAll();
  }

  /** Gives no legs that would take the work far beyond a mark. */
  private final class Allowance implements LeastSum.Supply {
    private final long until;

    Allowance(long until) {
      this.until = until;
    }

    @Override
    public boolean isUsedUp() {
      countReads();
      return spent > until;
    }

    @Override
    public int @Nullable [] arriving(int stop) {
      int[] legs =
          network.arriving(stop, (until - spent) / READ_COST / (joint ? JOINT_STOPS : STOPS));
      spent += legs == null ? 0 : 2L * legs.length + SETTLE_COST;
      return legs;
    }
  }
}
