package convene.solver.path.choice;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.LongIntHashMap;
import convene.search.Budget;
import convene.search.EarlierRows;
import convene.search.Memory;
import convene.solver.path.Legs;
import convene.solver.path.PairQuery;
import convene.solver.path.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The earlier routes of a pair, each as one more limit: a leg uses the length that such a route has
 * on the same step.
 *
 * <p>By way of vias a route may take one step in several stages, and that counts once. So a limit
 * counts it only in a stage in which the earlier route took it, and {@link #admit} has the last
 * word.
 */
final class Overlaps extends LegsOver {
  private final IntUnaryOperator plainStop;
  private final double share;
  private final int ownLimits;
  private final Budget budget;
  private final Memory memory;
  private final EarlierRows rows;

  /** Numbers the steps between plain stops that earlier routes took. */
  private final LongIntHashMap steps;

  /** For each of the rows: by the two stops of a step, its place in the row. */
  private final List<LongIntHashMap> places = new ArrayList<>();

  private PairQuery query;

  Overlaps(
      Legs legs,
      IntUnaryOperator plainStop,
      PairQuery pair,
      double share,
      Budget budget,
      Memory memory) {
    super(legs);
    this.plainStop = plainStop;
    this.query = pair;
    this.share = share;
    this.budget = budget;
    this.memory = memory;
    ownLimits = pair.limits().length;
    rows = new EarlierRows(share, memory, budget);
    steps = memory.longIntMap();
  }

  /** The pair's question with these limits after its own. */
  PairQuery query() {
    return query;
  }

  /**
   * Takes a route as an earlier one, and says whether its limit rules out its own stops in order.
   */
  boolean add(int[] route) {
    var items = new IntArrayList();
    var weights = new DoubleArrayList();
    var placeOfStep = new IntIntHashMap();
    LongIntHashMap own = memory.longIntMap();
    double total = 0;
    for (int leg : route) {
      budget.spend(32);
      steps.putIfAbsent(plainStep(leg), steps.size());
      int step = steps.get(plainStep(leg));
      if (placeOfStep.putIfAbsent(step, items.size())) {
        own.put(Route.ends(from(leg), to(leg)), items.size());
        items.add(step);
        weights.add(0);
      }
      weights.buffer[placeOfStep.get(step)] += length(leg);
      total += length(leg);
    }
    if (total <= EarlierRows.allowance(share, total)) {
      return false;
    }
    memory.reserveArray(route.length, Integer.BYTES + Double.BYTES);
    rows.add(items.toArray(), weights.toArray(), total);
    places.add(own);
    double[] limits = Arrays.copyOf(query.limits(), query.limits().length + 1);
    limits[limits.length - 1] = share * total;
    query = query.withLimits(limits);
    return true;
  }

  /** Whether a route repeats little enough of each earlier one. */
  boolean admit(int[] route) {
    return rows.admit(
        Arrays.stream(route)
            .map(leg -> steps.getOrDefault(plainStep(leg), NONE))
            .filter(step -> step != NONE)
            .toArray());
  }

  @Override
  public double use(int leg, int limit) {
    if (limit < ownLimits) {
      return under.use(leg, limit);
    }
    int place = places.get(limit - ownLimits).getOrDefault(Route.ends(from(leg), to(leg)), NONE);
    return place == NONE ? 0 : rows.get(limit - ownLimits).weights()[place];
  }

  private long plainStep(int leg) {
    return Route.ends(plainStop.applyAsInt(from(leg)), plainStop.applyAsInt(to(leg)));
  }
}
