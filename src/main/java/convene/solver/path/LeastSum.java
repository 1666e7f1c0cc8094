package convene.solver.path;

import com.carrotsearch.hppc.IntArrayList;
import convene.graph.Order;
import convene.search.Budget;
import convene.search.Memory;
import convene.time.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The least sum of one measure that is still to come, for one who is at a stop at a given time.
 *
 * <p>It searches back from each group of targets for the ways that no other beats in both sum and
 * departure. A search may leave off anywhere: a way that it has not found then ends with one that
 * it has left open, and so has no less a sum and no later a departure. Transfer times and limits
 * are ignored, as they only take ways away.
 */
final class LeastSum {
  static final int ALL_GROUPS = -1;

  private static final int WAY_BYTES = 56;
  private static final int STAIRS_BYTES = 80;

  /** A way from a stop to a target of a group: its first leg, and the way on from there. */
  static final class Way implements Comparable<Way> {
    final @Nullable Leg leg;
    final @Nullable Way rest;
    private final int stop;
    private final int group;
    private final double sum;
    private final Time departure;

    private Way(int target, int group) {
      this.leg = null;
      this.rest = null;
      this.stop = target;
      this.group = group;
      this.sum = 0;
      this.departure = Time.LATEST;
    }

    private Way(Leg leg, double sum, Way rest) {
      this.leg = leg;
      this.rest = rest;
      this.stop = leg.from();
      this.group = rest.group;
      this.sum = sum;
      this.departure = leg.departure();
    }

    private boolean serves(int groups, Time arrival) {
      return (group & groups) != 0 && !arrival.isAfter(departure);
    }

    @Override
    public int compareTo(Way other) {
      int order = Double.compare(sum, other.sum);
      return order == 0 ? other.departure.compareTo(departure) : order;
    }
  }

  /** Ways of one group, by rising sum and departure, chained to those of the groups before it. */
  private record Stairs(int group, List<Way> ways, @Nullable Stairs others) {
    static Stairs with(Way way, @Nullable Stairs stairs) {
      Stairs own =
          stairs != null && stairs.group == way.group
              ? stairs
              : new Stairs(way.group, new ArrayList<>(1), stairs);
      own.ways.add(way);
      return own;
    }

    Way last() {
      return ways.get(ways.size() - 1);
    }
  }

  private final ToDoubleFunction<Leg> measure;
  private final Budget budget;
  private final Memory memory;
  private final PerStop<Stairs> settled;
  private final PerStop<Way> lastQueued;

  /** The ways that were left open. */
  private @Nullable Stairs frontier = Stairs.with(new Way(-1, ALL_GROUPS), null);

  private Time lastDeparture = Time.EARLIEST;

  /** Knows nothing yet, so every sum is 0. */
  LeastSum(ToDoubleFunction<Leg> measure, Budget budget) {
    this.measure = measure;
    this.budget = budget;
    this.memory = budget.memory().share();
    this.settled = new PerStop<>(budget.memory(), 0);
    this.lastQueued = new PerStop<>(budget.memory(), 0);
  }

  /** Infinite if no way is left to a target of these groups, each of which is a bit. */
  double from(int stop, Time arrival, int groups) {
    Way least = least(frontier, arrival, groups, best(stop, arrival, groups));
    return least == null ? Double.POSITIVE_INFINITY : least.sum;
  }

  /** The best of the ways that are known from end to end. */
  @Nullable Way best(int stop, Time arrival, int groups) {
    return least(settled.get(stop), arrival, groups, null);
  }

  private @Nullable Way least(@Nullable Stairs all, Time arrival, int groups, @Nullable Way rival) {
    Way least = rival;
    for (Stairs stairs = all; stairs != null; stairs = stairs.others()) {
      budget.spend(4);
      List<Way> ways = stairs.ways();
      Way way = ways.get(0);
      if ((least == null || way.sum < least.sum) && stairs.last().serves(groups, arrival)) {
        if (arrival.isAfter(way.departure)) {
          way = ways.get(Order.firstWhere(ways.size(), i -> ways.get(i).serves(groups, arrival)));
        }
        least = least == null || way.sum < least.sum ? way : least;
      }
    }
    return least;
  }

  /** Forgets all. The sums hold again once every group has been searched. */
  void clear() {
    settled.clear();
    lastQueued.clear();
    frontier = null;
    memory.releaseAll();
  }

  /**
   * Searches back from one group.
   *
   * @param most sums beyond this need not be told apart
   * @param arriving the legs to a stop, or null to leave its way open
   */
  void search(
      IntArrayList targets, int group, double most, IntFunction<@Nullable List<Leg>> arriving) {
    var queue = new PriorityQueue<Way>();
    for (int i = 0; i < targets.size(); i++) {
      enqueue(new Way(targets.get(i), group), queue);
    }
    // An open way has a sum as low as any that follow, so only later ones can raise the bound.
    Time open = Time.EARLIEST;
    for (Way way = queue.poll(); way != null && canBeLater(way, open); way = queue.poll()) {
      budget.spend(16);
      if (way.departure.isAfter(open) && !isBeaten(way.stop, group, way.departure)) {
        List<Leg> legs = way.sum > most ? null : arriving.apply(way.stop);
        if (legs == null) {
          frontier = Stairs.with(way, frontier);
          open = way.departure;
        } else {
          memory.reserve(STAIRS_BYTES);
          settled.put(way.stop, Stairs.with(way, settled.get(way.stop)));
          extend(way, legs, open, queue);
        }
      }
    }
  }

  /** Whether any way that is still queued can leave after this time. Targets come first. */
  private boolean canBeLater(Way first, Time time) {
    return (first.leg == null ? Time.LATEST : lastDeparture).isAfter(time);
  }

  private void extend(Way way, List<Leg> legs, Time open, PriorityQueue<Way> queue) {
    for (Leg leg : legs) {
      budget.spend(4);
      Time leaves = leg.departure();
      if (leaves.isAfter(open)
          && !leaves.isAfter(way.departure)
          && !isBeaten(leg.from(), way.group, leaves)
          && (way.leg == null || !leg.arrival().isAfter(way.departure))) {
        double sum = way.sum + measure.applyAsDouble(leg);
        Way last = lastQueued.get(leg.from());
        if (last == null || last.sum > sum || !last.serves(way.group, leaves)) {
          enqueue(new Way(leg, sum, way), queue);
          lastDeparture = leaves.isAfter(lastDeparture) ? leaves : lastDeparture;
        }
      }
    }
  }

  private void enqueue(Way way, PriorityQueue<Way> queue) {
    budget.spend(16);
    memory.reserve(WAY_BYTES);
    lastQueued.put(way.stop, way);
    queue.add(way);
  }

  /** Ways settle by rising sum, so the newest at a stop is the one that leaves last. */
  private boolean isBeaten(int stop, int group, Time departure) {
    Stairs newest = settled.get(stop);
    return newest != null && newest.last().serves(group, departure);
  }
}
