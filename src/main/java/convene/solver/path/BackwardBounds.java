package convene.solver.path;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import convene.graph.MinHeap;
import convene.search.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the rest of a route must cost: from each stop to the nearest target, the least length, the
 * least use of each limit, and the latest departure.
 *
 * <p>Each is a Dijkstra search back from the targets that stops when its allowance of work is used
 * up. Every stop that it has not settled by then is at least as far as the last one that it has, so
 * the bounds hold however little was read. They start at zero.
 */
final class BackwardBounds {
  /** Reading a record costs about as much as looking at this many legs in memory. */
  static final int READ_COST = 64;

  private static final double FAR = Double.POSITIVE_INFINITY;

  private final Network network;
  private final Budget budget;
  private final boolean timed;
  private final double[] ceilings;
  private final MinHeap heap;
  private final LeastSum length;
  private final LeastSum[] uses;
  private final PerStop<Time> latest;
  private final PerStop<Time> latestExpanded;
  private boolean latestKnown;
  private long spent;

  BackwardBounds(Network network, PairQuery query, Budget budget) {
    this.network = network;
    this.budget = budget;
    this.timed = query.timed();
    this.ceilings = query.ceilings();
    this.heap = new MinHeap(budget.memory());
    this.latest = new PerStop<>(budget.memory(), 0);
    this.latestExpanded = new PerStop<>(budget.memory(), 0);
    this.length = new LeastSum(Leg::length);
    this.uses =
        IntStream.range(0, ceilings.length)
            .mapToObj(limit -> new LeastSum(leg -> leg.uses()[limit]))
            .toArray(LeastSum[]::new);
  }

  double leastLength(int stop) {
    return length.from(stop);
  }

  double leastUse(int limit, int stop) {
    return uses[limit].from(stop);
  }

  /** Whether the last departure from this stop that leads to a target has gone by then. */
  boolean isTooLate(int stop, Time arrival) {
    if (!latestKnown) {
      return false;
    }
    Time last = latest.get(stop);
    return last == null || arrival.isAfter(last);
  }

  /** For the length and for each limit, the legs to a target that add least to it, where known. */
  List<PerStop<Leg>> cheapestWays() {
    var ways = new ArrayList<>(List.of(length.onward));
    for (LeastSum use : uses) {
      ways.add(use.onward);
    }
    return ways;
  }

  /**
   * Computes all bounds anew.
   *
   * @param allowance the work that this and all earlier calls may do together
   * @param cutoff lengths beyond this need not be told apart
   */
  void tighten(IntArrayList targets, long allowance, double cutoff) {
    latestKnown = timed && findLatestDepartures(targets, share(allowance, 4));
    length.search(targets, cutoff, share(allowance, uses.length == 0 ? 1 : 2));
    for (int limit = 0; limit < uses.length; limit++) {
      uses[limit].search(targets, ceilings[limit], share(allowance, uses.length - limit));
    }
  }

  private long share(long allowance, int parts) {
    return spent + (allowance - spent) / parts;
  }

  /** The legs to a stop, or null if reading them would take the work beyond {@code until}. */
  private @Nullable List<Leg> arriving(int stop, long until) {
    long cost = READ_COST * network.unreadArriving(stop);
    if (spent + cost > until) {
      return null;
    }
    List<Leg> legs = network.arriving(stop);
    spent += cost + legs.size() + 1;
    return legs;
  }

  /**
   * Ignores transfer times, which can only make a departure earlier. The heap's keys are rounded,
   * so a stop is expanded again whenever its exact time has improved.
   *
   * @return whether the search came to its end
   */
  private boolean findLatestDepartures(IntArrayList targets, long until) {
    latest.clear();
    latestExpanded.clear();
    heap.clear();
    for (int i = 0; i < targets.size(); i++) {
      departAt(targets.get(i), Time.LATEST);
    }
    while (!heap.isEmpty()) {
      budget.spend(16);
      int stop = heap.pop();
      Time last = latest.get(stop);
      if (last == null || last.equals(latestExpanded.get(stop))) {
        continue;
      }
      latestExpanded.put(stop, last);
      List<Leg> legs = arriving(stop, until);
      if (legs == null) {
        return false;
      }
      for (Leg leg : legs) {
        departAt(leg.from(), leg.arrival().isAfter(last) ? Time.EARLIEST : leg.departure());
      }
    }
    return true;
  }

  private void departAt(int stop, Time departure) {
    budget.spend(4);
    Time known = latest.get(stop);
    if (departure.isAfter(known == null ? Time.EARLIEST : known)) {
      latest.put(stop, departure);
      heap.push(-(double) departure.whole(), stop);
    }
  }

  /** The least sum of one measure from each stop to a target. */
  private final class LeastSum {
    private final ToDoubleFunction<Leg> measure;
    private final DoubleArrayList sums = budget.memory().doubleList();
    private final PerStop<Leg> onward = new PerStop<>(budget.memory(), 0);
    private double radius;

    LeastSum(ToDoubleFunction<Leg> measure) {
      this.measure = measure;
    }

    double from(int stop) {
      return stop < sums.size() && sums.buffer[stop] < radius ? sums.buffer[stop] : radius;
    }

    void search(IntArrayList targets, double most, long until) {
      sums.elementsCount = 0;
      onward.clear();
      heap.clear();
      for (int i = 0; i < targets.size(); i++) {
        lower(targets.get(i), 0);
      }
      while (!heap.isEmpty()) {
        budget.spend(16);
        radius = heap.leastKey();
        int stop = heap.pop();
        if (radius > sums.get(stop)) {
          continue;
        }
        List<Leg> legs = radius > most ? null : arriving(stop, until);
        if (legs == null) {
          return;
        }
        for (Leg leg : legs) {
          budget.spend(2);
          if (!isTooLate(stop, leg.arrival())
              && lower(leg.from(), radius + measure.applyAsDouble(leg))) {
            onward.put(leg.from(), leg);
          }
        }
      }
      radius = FAR;
    }

    private boolean lower(int stop, double sum) {
      budget.spend(2);
      while (sums.size() <= stop) {
        sums.add(FAR);
      }
      if (sum >= sums.get(stop)) {
        return false;
      }
      sums.set(stop, sum);
      heap.push(sum, stop);
      return true;
    }
  }
}
