package convene.solver.path.reduction;

import com.carrotsearch.hppc.IntArrayList;
import convene.search.Budget;
import convene.search.Memory;
import convene.search.Shortcut;
import convene.search.Tolerance;
import convene.solver.path.Network;
import convene.solver.path.Objective;
import convene.solver.path.PairQuery;
import convene.solver.path.PruningCounts;
import convene.solver.path.RouteOptions;
import convene.solver.path.reduction.NetworkReduction.Reduced;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reduces the network to the legs of the shortest routes, and then to those of ever longer detours.
 * On a map they fill a narrow ellipse, so the uses of few legs are read, and few labels are
 * compared.
 *
 * <p>A bidirectional {@link Dijkstra} search finds the shortest length, ignoring the limits. Its
 * backward half then goes on as A*, with the forward distances as bounds. A leg is kept if the
 * shortest route through it is within the detour.
 *
 * <p>The reduction gives up, and returns the whole network, where the exact search reads less: at a
 * hub, and where the limits end routes before the two halves meet.
 */
public final class LengthReduction implements NetworkReduction {
  /**
   * The reduction starts after this many reads. A smaller search ends before the reduction could
   * save any.
   */
  private static final int FIRST_READS = 2_000;

  /**
   * The first detour, as a share of the shortest length. A smaller one needs more widenings; a
   * larger one keeps more legs.
   */
  private static final double FIRST_DETOUR = 0.01;

  /**
   * The factor by which each widening grows the detour. A smaller factor needs more widenings; a
   * larger one keeps more legs.
   */
  private static final double DETOUR_GROWTH = 3;

  private final Network network;
  private final Roads roads;
  private final PairQuery query;
  private final double[] capacities;
  private final Budget budget;
  private final long firstReads;
  private final Dijkstra outward;
  private final Dijkstra inward;
  private double shortest = Double.POSITIVE_INFINITY;
  private double detour;

  /** True until the reduction has started. */
  private boolean waiting = true;

  /**
   * It searches the {@code roads} of the network, once {@code firstReads} reads have not answered
   * the question.
   */
  public LengthReduction(
      Network network,
      Roads roads,
      PairQuery query,
      long firstReads,
      Budget budget,
      Memory memory) {
    this.roads = roads;
    this.firstReads = firstReads;
    this.network = network;
    this.query = query;
    this.capacities = query.capacities();
    this.budget = budget;
    outward = new Dijkstra(roads, true, budget, memory);
    inward = new Dijkstra(roads, false, budget, memory);
  }

  public static NetworkReduction whereItSuits(
      Network network, PairQuery query, Budget budget, Memory memory) {
    return suits(query)
        ? new LengthReduction(
            network,
            Roads.of(network),
            query,
            Shortcut.LENGTH_REDUCTION.from(FIRST_READS),
            budget,
            memory)
        : NetworkReduction.none(network);
  }

  /**
   * Whether the question is for one pair by length, without times. With times the shortest routes
   * mostly cannot be caught, and with more pairs the ellipse is not narrow.
   */
  public static boolean suits(PairQuery query) {
    return query.k() == 1
        && query.options().objective() == Objective.LENGTH
        && !query.options().has(RouteOptions.Feature.TIMES);
  }

  @Override
  public boolean interrupts(PruningCounts soFar) {
    return waiting && network.reads() >= firstReads && soFar.overAnyLimit() == 0;
  }

  @Override
  public Reduced widen(double least, double enough, Memory memory) {
    if (waiting && network.reads() < firstReads) {
      return Reduced.whole(network);
    }
    Reduced reduced = reduce(least, enough, memory);
    waiting = false;
    return reduced == null ? Reduced.whole(network) : reduced;
  }

  /** The network for the next detour; null if the reduction gives up. */
  private @Nullable Reduced reduce(double least, double enough, Memory memory) {
    if (waiting && !findShortest()) {
      return null;
    }
    double maxCost;
    do {
      if (detour > 1 && enough == Double.POSITIVE_INFINITY) {
        return null;
      }
      maxCost = Math.min(enough, Tolerance.ceiling(Tolerance.ceiling(shortest * (1 + detour))));
      detour = detour == 0 ? FIRST_DETOUR : detour * DETOUR_GROWTH;
    } while (maxCost < enough
        && least > 0
        && maxCost <= Tolerance.ceiling(Tolerance.ceiling(least)));
    // Sums that were taken from different ends may differ in their last digits.
    double most = Tolerance.ceiling(maxCost);
    while (inward.radius() <= most) {
      if (!grow(inward)) {
        return null;
      }
    }
    return new Reduced(
        new Subnetwork(network.legs(), within(most, memory), query.options(), budget, memory),
        maxCost,
        false);
  }

  /**
   * Finds the shortest length. False if the reduction gives up, which it also does if that length
   * is 0 or infinite, since detours are shares of it.
   */
  private boolean findShortest() {
    outward.start(query.sources());
    inward.start(query.targets());
    long nextCheck = Math.min(firstReads, FIRST_READS) / 4;
    while (outward.radius() + inward.radius() < shortest) {
      Dijkstra smaller = outward.size() <= inward.size() ? outward : inward;
      int junction = smaller.next();
      if (smaller.size() >= nextCheck) {
        nextCheck *= 2;
        if (isBeyondLimits(outward) && isBeyondLimits(inward)) {
          return false;
        }
      }
      shortest = Math.min(shortest, outward.length(junction) + inward.length(junction));
      if (!grow(smaller)) {
        return false;
      }
    }
    double radius = outward.radius();
    IntToDoubleFunction fromSource = junction -> Math.min(outward.length(junction), radius);
    inward.steer(fromSource);
    while (inward.radius() < shortest) {
      shortest = Math.min(shortest, outward.length(inward.next()) + inward.length(inward.next()));
      if (!grow(inward)) {
        return false;
      }
    }
    return shortest > 0 && shortest < Double.POSITIVE_INFINITY;
  }

  /** Whether the shortest path to the next junction of a search breaks some limit by itself. */
  private boolean isBeyondLimits(Dijkstra ball) {
    for (int limit = 0; limit < capacities.length; limit++) {
      if (ball.use(ball.next(), network.legs(), limit) > capacities[limit]) {
        return true;
      }
    }
    return false;
  }

  /** Settles the next junction of a search; false if that is a hub. */
  private boolean grow(Dijkstra ball) {
    Roads.Fan around = ball == outward ? roads.leaving(ball.next()) : roads.arriving(ball.next());
    if (around != null) {
      ball.settleNext(around, all -> true);
    }
    return around != null;
  }

  /**
   * The legs on routes of at most this length. The backward search has settled every junction on
   * such a route, so no leg needs to be read.
   */
  private IntArrayList within(double most, Memory memory) {
    IntArrayList found = memory.intList();
    var along = new Dijkstra(roads, true, budget, memory);
    along.start(query.sources());
    along.steer(inward::length);
    while (along.radius() <= most) {
      double soFar = along.length(along.next());
      Roads.Fan around = roads.leavingKnown(along.next());
      along.settleNext(
          around,
          i -> {
            double without = soFar + inward.length(around.other(i));
            boolean isWithin = without <= most && without + around.length(i) <= most;
            if (isWithin) {
              found.add(roads.leg(around.road(i)));
            }
            return isWithin;
          });
    }
    return found;
  }
}
