package convene.solver.path;

import com.carrotsearch.hppc.IntArrayList;
import convene.graph.Order;
import convene.search.Budget;
import convene.search.Memory;
import convene.time.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The least sum of one measure that is still to come, for one who is at a stop at a given time.
 *
 * <p>It searches back from each group of targets for the ways that no other beats in both sum and
 * departure, and can leave off and go on at any point: a way that it has not found ends with one
 * that it has left open, and so has no less a sum and no later a departure. Transfer times,
 * boarding rules and limits are ignored, as they only take ways away.
 */
final class LeastSum {
  /** The bit of the first group, which may be the only one. */
  static final int FIRST_GROUP = 1;

  /** The measure that is no limit's use. */
  static final int LENGTH = -1;

  private static final int WAY_BYTES = 48;

  /** A way from a stop to a target of a group: its first leg, and the way on from there. */
  static final class Way {
    final int leg;
    final @Nullable Way rest;
    private final int stop;
    private final int group;
    private final double sum;
    private final Time departure;

    /** The way that was settled next at its stop. Those of one group settle by rising sum. */
    private @Nullable Way next;

    private Way(int leg, @Nullable Way rest, int stop, int group, double sum, Time departure) {
      this.leg = leg;
      this.rest = rest;
      this.stop = stop;
      this.group = group;
      this.sum = sum;
      this.departure = departure;
    }

    private boolean serves(int groups, Time arrival) {
      return (group & groups) != 0 && !arrival.isAfter(departure);
    }
  }

  /** The search from one group of targets. Each goes at its own pace, as far as its first hubs. */
  private final class Group {
    final Agenda<Way> open = new Agenda<>(memory);

    /** The open ways that no other beats in both sum and departure, by rising sum. */
    final List<Way> frontier = new ArrayList<>();

    double leastOpen(Time arrival) {
      int step =
          frontier.isEmpty() || !arrival.isAfter(frontier.get(0).departure)
              ? 0
              : Order.firstWhere(frontier.size(), i -> !arrival.isAfter(frontier.get(i).departure));
      return step < frontier.size() ? frontier.get(step).sum : Double.POSITIVE_INFINITY;
    }

    void findFrontier() {
      frontier.clear();
      for (int place = 0; place < (timed ? open.size() : Math.min(open.size(), 1)); place++) {
        budget.spend(8);
        addToFrontier(open.item(place));
      }
    }

    private void addToFrontier(Way way) {
      int step = Order.firstWhere(frontier.size(), i -> frontier.get(i).sum > way.sum);
      if (step == 0 || way.departure.isAfter(frontier.get(step - 1).departure)) {
        frontier.add(step++, way);
        while (step < frontier.size() && !frontier.get(step).departure.isAfter(way.departure)) {
          frontier.remove(step);
        }
      }
    }
  }

  private final Legs legs;
  private final boolean timed;
  private final int measure;
  private final Budget budget;
  private final Memory memory;
  private final Group[] groups;
  private final PerStop<Way> settled;
  private final PerStop<Way> lastQueued;

  /** Starts with each group's targets open. Group i has the bit {@code 1 << i}. */
  LeastSum(Rules rules, int measure, List<IntArrayList> targets, Budget budget, Memory memory) {
    this.legs = rules.legs;
    this.timed = rules.timed;
    this.measure = measure;
    this.budget = budget;
    this.memory = memory;
    this.groups = new Group[targets.size()];
    this.settled = new PerStop<>(memory, 0);
    this.lastQueued = new PerStop<>(memory, 0);
    for (int i = 0; i < groups.length; i++) {
      groups[i] = new Group();
      for (var target : targets.get(i)) {
        enqueue(new Way(Legs.NONE, null, target.value, 1 << i, 0, rules.terms.to()));
      }
      groups[i].findFrontier();
    }
  }

  /** Infinite if no way is left to a target of the wanted groups, each of which is a bit. */
  double from(int stop, Time arrival, int wanted) {
    Way known = best(stop, arrival, wanted);
    if (known == null) {
      return unknown(arrival, wanted);
    }
    return Math.min(known.sum, unknown(arrival, wanted & ~known.group));
  }

  /** The same by the ways that are not known. */
  double unknown(Time arrival, int wanted) {
    double least = Double.POSITIVE_INFINITY;
    for (int left = wanted; left != 0; left &= left - 1) {
      least = Math.min(least, groups[Integer.numberOfTrailingZeros(left)].leastOpen(arrival));
    }
    return least;
  }

  /** The best of the ways that are known from end to end. */
  @Nullable Way best(int stop, Time arrival, int wanted) {
    Way best = null;
    int left = wanted;
    for (Way way = settled.get(stop); way != null; way = way.next) {
      if (way.serves(left, arrival)) {
        best = best == null || way.sum < best.sum ? way : best;
        left &= ~way.group;
        if (left == 0) {
          break;
        }
      }
      budget.spend(1);
    }
    return best;
  }

  /**
   * Searches further back from the group with this number.
   *
   * @param most sums beyond this need not be told apart
   * @param arriving the legs to a stop, or null to leave off
   */
  void advance(int group, double most, IntFunction<int @Nullable []> arriving) {
    Agenda<Way> open = groups[group].open;
    boolean moved = false;
    while (!open.isEmpty() && open.key(0) <= most) {
      budget.spend(16);
      Way way = open.item(0);
      boolean beaten = best(way.stop, way.departure, way.group) != null;
      int[] into = beaten ? IntArrayList.EMPTY_ARRAY : arriving.apply(way.stop);
      if (into == null) {
        break;
      }
      open.removeFirst();
      moved = true;
      if (!beaten) {
        settle(way);
        extend(way, into);
      }
    }
    if (moved) {
      groups[group].findFrontier();
    }
  }

  private void settle(Way way) {
    Way last = settled.get(way.stop);
    if (last == null) {
      settled.put(way.stop, way);
      return;
    }
    while (last.next != null) {
      last = last.next;
    }
    last.next = way;
  }

  private void extend(Way way, int[] into) {
    for (int leg : into) {
      budget.spend(4);
      boolean walks = timed && legs.isWalk(leg);
      Time leaves =
          !timed
              ? way.departure
              : walks ? way.departure.noSoonerThanBefore(legs.walkTime(leg)) : legs.departure(leg);
      int stop = legs.from(leg);
      if (!leaves.isAfter(way.departure)
          && best(stop, leaves, way.group) == null
          && (!timed
              || walks
              || way.departure.equals(Time.LATEST)
              || !legs.arrival(leg).isAfter(way.departure))) {
        double sum = way.sum + (measure == LENGTH ? legs.length(leg) : legs.use(leg, measure));
        Way last = lastQueued.get(stop);
        if (last == null || last.sum > sum || !last.serves(way.group, leaves)) {
          enqueue(new Way(leg, way, stop, way.group, sum, leaves));
        }
      }
    }
  }

  /** Of equal sums the latest comes first, as it beats the others. */
  private void enqueue(Way way) {
    budget.spend(16);
    memory.reserve(WAY_BYTES);
    lastQueued.put(way.stop, way);
    groups[Integer.numberOfTrailingZeros(way.group)].open.push(
        way.sum, -way.departure.roughly(), way, 0);
  }
}
