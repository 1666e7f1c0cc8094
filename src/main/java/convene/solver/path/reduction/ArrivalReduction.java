package convene.solver.path.reduction;

import com.carrotsearch.hppc.IntArrayList;
import convene.graph.Agenda;
import convene.graph.GrowingArray;
import convene.graph.LinkedLists;
import convene.search.Budget;
import convene.search.Memory;
import convene.solver.path.Legs;
import convene.solver.path.Network;
import convene.solver.path.PairQuery;
import convene.solver.path.PruningCounts;
import convene.solver.path.RouteOptions;
import convene.solver.path.reduction.NetworkReduction.Reduced;
import convene.time.Time;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * Reduces the network to the legs of the routes that arrive by some time, the <em>horizon</em>.
 * That spares reading the rest of the day.
 *
 * <p>A forward connection scan finds the legs that can be caught by then. A backward pass keeps
 * those of them from which a target can be reached in time. Both ignore limits, transfer times and
 * boarding rules, which only remove routes.
 */
public final class ArrivalReduction implements NetworkReduction {
  /**
   * Each step scans this share of what has been scanned before. A lower figure reads less beyond
   * the arrival, but asks for connections more often.
   */
  private static final double STEP = 0.03;

  /** Each widening doubles the step, up to this share. */
  private static final double LONGEST_STEP = 0.5;

  /**
   * The fewest connections that are scanned at once. More would read further beyond the arrival;
   * fewer would restart the search more often.
   */
  private static final int FIRST_LEGS = 2_000;

  private final Network network;
  private final Connections connections;
  private final Legs legs;
  private final PairQuery query;
  private final RouteOptions options;
  private final Budget budget;
  private final int firstLegs;

  /** The earliest known arrival at each stop. */
  private final GrowingArray<Time> earliest;

  /** The reached stops whose walks are yet to be taken, by arrival. An entry's tag is its stop. */
  private final Agenda<Time> reachedStops;

  private final BitSet walkedFrom = new BitSet();
  private final BitSet isCaught = new BitSet();

  /** The legs that can be caught, listed by the stop that they lead to. */
  private final LinkedLists caught;

  /** Every leg that leaves by this time has been scanned. */
  private Time horizon;

  // The connections in hand, and the index of the first that has not been scanned.
  private int[] batch = {};
  private int next;
  private boolean ended;

  /** The number of rides and walks scanned so far. */
  private long scanned;

  private double step = STEP;
  private boolean scanning;

  public ArrivalReduction(
      Network network, Connections connections, PairQuery query, Budget budget) {
    this(network, connections, query, FIRST_LEGS, budget);
  }

  /** {@code firstLegs} is the least number of legs that one step scans. */
  public ArrivalReduction(
      Network network, Connections connections, PairQuery query, int firstLegs, Budget budget) {
    this.network = network;
    this.connections = connections;
    this.legs = network.legs();
    this.query = query;
    this.options = query.options();
    this.budget = budget;
    this.firstLegs = firstLegs;
    earliest = new GrowingArray<>(budget.memory(), Time.BYTES);
    reachedStops = new Agenda<>(budget.memory());
    caught = new LinkedLists(budget, budget.memory());
    horizon = options.from();
  }

  @Override
  public boolean interrupts(PruningCounts soFar) {
    return !scanning && connections.areWorthReading();
  }

  @Override
  public Reduced widen(double least, double enough, Memory memory) {
    if (!scanning && !connections.areWorthReading()) {
      return Reduced.whole(network);
    }
    if (scanning) {
      step = Math.min(2 * step, LONGEST_STEP);
    } else {
      scanning = true;
      for (int source : query.sources()) {
        arrive(source, options.from());
      }
    }
    boolean more;
    do {
      more = scanOn();
    } while (more && !hasReachedEnoughTargets());
    return new Reduced(
        new Subnetwork(legs, inTime(memory), options, budget, memory),
        more ? options.scale().between(options.from(), horizon) : Double.POSITIVE_INFINITY,
        false);
  }

  /** Until then, the sources together cannot have their k pairs. */
  private boolean hasReachedEnoughTargets() {
    budget.spend(query.targets().length);
    long reached =
        Arrays.stream(query.targets()).filter(target -> isThereBy(target, horizon)).count();
    return reached == query.targets().length || reached * query.sources().length >= query.k();
  }

  /** Moves the horizon on by one step. False once nothing is left to ride or walk. */
  private boolean scanOn() {
    int wanted = Math.max(firstLegs, (int) (step * (double) scanned));
    if (next == batch.length && !ended) {
      batch = connections.next(wanted);
      next = 0;
      ended = batch.length == 0;
    }
    for (long until = scanned + wanted; scanned < until && (next < batch.length || ended); ) {
      Time upcoming = ended ? options.to() : legs.departure(batch[next]);
      if (!reachedStops.isEmpty() && reachedStops.key(0) < upcoming.roughly()) {
        horizon = Time.later(horizon, reachedStops.item(0));
        walkToHorizon(stop -> {});
      } else {
        horizon = upcoming;
        walkToHorizon(stop -> {});
        if (ended) {
          return false;
        }
        rideAtHorizon();
      }
    }
    return true;
  }

  private void rideAtHorizon() {
    int first = next;
    while (next < batch.length && !legs.departure(batch[next]).isAfter(horizon)) {
      ride(batch[next++]);
    }
    scanned += next - first;
    if (hasArrivals()) {
      // A leg that takes no time may reach a stop whose departures of this same instant have been
      // scanned already. Those are scanned again.
      Memory memory = budget.memory().share();
      var together = IntArrayList.from(Arrays.copyOfRange(batch, first, next));
      var passed = new Subnetwork(legs, together, options, budget, memory);
      walkToHorizon(stop -> Arrays.stream(passed.leaving(stop)).forEach(this::ride));
      memory.releaseAll();
    }
  }

  /** Takes a leg that leaves at the horizon, if its start has been reached. */
  private void ride(int leg) {
    budget.spend(4);
    if (isThereBy(legs.from(leg), horizon) && !isCaught.get(leg)) {
      isCaught.set(leg);
      int stop = legs.to(leg);
      caught.add(stop, leg);
      if (!isThereBy(stop, horizon)) {
        arrive(stop, legs.arrival(leg));
      }
    }
  }

  private boolean hasArrivals() {
    return !reachedStops.isEmpty() && reachedStops.key(0) <= horizon.roughly();
  }

  /**
   * Takes the walks from each stop that is reached by the horizon, and passes that stop to the
   * visitor.
   */
  private void walkToHorizon(IntConsumer visitor) {
    while (hasArrivals()) {
      Time start = reachedStops.item(0);
      int stop = reachedStops.tag(0);
      reachedStops.removeFirst();
      if (start.equals(earliest.get(stop))) {
        for (int walk : connections.walks(stop)) {
          scanned++;
          if (!walkedFrom.get(stop)) {
            caught.add(legs.to(walk), walk);
          }
          arrive(legs.to(walk), options.scale().plus(start, legs.walkTime(walk)));
        }
        walkedFrom.set(stop);
        visitor.accept(stop);
      }
    }
  }

  private void arrive(int stop, Time time) {
    budget.spend(Agenda.WORK);
    if (!isThereBy(stop, time)) {
      earliest.put(stop, time);
      reachedStops.push(time.roughly(), 0, time, stop);
    }
  }

  private boolean isThereBy(int stop, Time time) {
    Time first = earliest.get(stop);
    return first != null && !first.isAfter(time);
  }

  /** The legs that were caught and from which a target can be reached by the horizon. */
  private IntArrayList inTime(Memory memory) {
    var back = new BackwardPass(memory);
    for (int target : query.targets()) {
      back.leave(target, horizon);
    }
    return back.run();
  }

  /** Dijkstra's search for the latest time at which one can leave each stop. */
  private final class BackwardPass {
    private final GrowingArray<Time> latest;
    private final Agenda<Time> open;
    private final IntArrayList found;
    private final BitSet isFound = new BitSet();

    BackwardPass(Memory memory) {
      latest = new GrowingArray<>(memory, Time.BYTES);
      open = new Agenda<>(memory);
      found = memory.intList();
    }

    IntArrayList run() {
      while (!open.isEmpty()) {
        Time deadline = open.item(0);
        int stop = open.tag(0);
        open.removeFirst();
        if (deadline.equals(latest.get(stop))) {
          caught.forEach(stop, leg -> stepBack(leg, deadline));
        }
      }
      return found;
    }

    void leave(int stop, Time time) {
      budget.spend(Agenda.WORK);
      Time known = latest.get(stop);
      if (known == null || time.isAfter(known)) {
        latest.put(stop, time);
        open.push(-time.roughly(), 0, time, stop);
      }
    }

    private void stepBack(int leg, Time deadline) {
      Time start = legs.latestStart(leg, deadline);
      if (start != null && isThereBy(legs.from(leg), start)) {
        leave(legs.from(leg), start);
        if (!isFound.get(leg)) {
          isFound.set(leg);
          found.add(leg);
        }
      }
    }
  }
}
