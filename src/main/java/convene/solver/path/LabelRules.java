package convene.solver.path;

import convene.search.Budget;
import convene.search.Tolerance;
import convene.solver.path.RouteOptions.Feature;
import convene.time.Time;
import org.jspecify.annotations.Nullable;

/**
 * How a label is extended, and when one dominates another. This is all that a search knows of
 * objectives, transfers and walks. A lower {@link Detail} compares fewer criteria, so that fewer
 * values are read and fewer labels are kept.
 */
public final class LabelRules {
  public final Legs legs;
  public final RouteOptions options;
  public final double[] capacities;
  public final boolean timed;
  public final boolean comparesLength;
  public final boolean comparesBoardings;

  /**
   * Whether labels record their trip, because staying aboard can differ from getting off and on
   * again.
   */
  public final boolean followsTrips;

  /**
   * Whether a search must keep the labels that can only tie with an incumbent, so that the tie can
   * be broken.
   */
  public final boolean keepsTies;

  /**
   * Whether a tie goes to the route of fewer legs. Without times or trips each leg counts as a
   * ride, but these rules do not count them; the search must compare {@link Route#legCount} itself.
   */
  public final boolean tiesGoByLegs;

  /** Whether routes that tie in all else are told apart by their {@linkplain Legs#lot lots}. */
  private final boolean drawsLots;

  private final boolean comparesStart;
  private final boolean tracksState;

  /** Which criteria are compared beside the cost, from fewest to most. */
  public enum Detail {
    /** Any route of the least cost will do. */
    COST_ALONE,
    /**
     * Only the cost is compared, but labels that tie are kept, so that the tie can be broken later.
     */
    COST,
    /**
     * Boardings are compared too. Of the tied routes, this finds the first to arrive, and then the
     * one of fewest transfers.
     */
    TRANSFERS,
    /** Every criterion of {@link LabelRules#compareTied} is compared. */
    WHOLE
  }

  public LabelRules(Legs legs, PairQuery query, Detail detail) {
    boolean whole = detail == Detail.WHOLE;
    this.legs = legs;
    options = query.options();
    capacities = query.capacities();
    Objective objective = options.objective();
    timed = options.has(Feature.TIMES);
    drawsLots = whole && query.drawsLots();
    comparesLength = whole || objective == Objective.LENGTH;
    comparesStart = whole || objective == Objective.DEPARTURE || objective == Objective.DURATION;
    comparesBoardings =
        detail.compareTo(Detail.TRANSFERS) >= 0
            || objective == Objective.TRANSFERS
            || options.maxTransfers() != RouteOptions.ANY_TRANSFERS
            || options.transferPenalty() > 0;
    boolean restricted =
        options.has(Feature.BOARDING_RULES) || options.has(Feature.ALIGHTING_RULES);
    followsTrips =
        options.has(Feature.TRIPS)
            && (comparesBoardings || restricted || options.has(Feature.TRANSFER_TIMES));
    tracksState = timed || comparesBoardings || restricted;
    keepsTies = detail != Detail.COST_ALONE && options.hasTies();
    tiesGoByLegs = !tracksState && keepsTies && !options.has(Feature.TRIPS);
  }

  /** The label of no legs at a source. */
  public Route start(int source) {
    Time from = timed ? options.from() : Time.ZERO;
    return new Route(
        source, capacities.length, TransitState.offBoard(from, Time.ZERO, from, from, 0));
  }

  /**
   * Extends a route by a leg from its last stop. Null if the leg cannot be caught, ends after the
   * time window, or makes too many transfers. The limits are not tested here.
   */
  public @Nullable Route extend(Route route, int leg) {
    TransitState next =
        !tracksState
            ? TransitState.ANY
            : legs.isWalk(leg) ? walk(route.state, leg) : ride(route.state, leg);
    if (next == null
        || next.arrival().isAfter(options.to())
        || next.transfers() > options.maxTransfers()) {
      return null;
    }
    double length = lengthWith(route, leg);
    return new Route(
        route,
        legs,
        leg,
        length,
        options.objective().cost(options, length, next),
        lotsWith(route, leg),
        next);
  }

  /** Whether a route may be given as an answer. */
  public boolean mayEnd(Route route) {
    return route.state.mayAlight() && route.isWithin(capacities);
  }

  /**
   * Builds the route along these legs; null if it is not feasible, or cannot end after the last.
   */
  public @Nullable Route follow(int source, int[] chain, Budget budget) {
    Route route = start(source);
    for (int i = 0; i < chain.length && route != null; i++) {
      budget.spend(16);
      route = extend(route, chain[i]);
    }
    return route != null && mayEnd(route) ? route : null;
  }

  /**
   * The departure of a finished route. A route on foot alone may be timed to end at {@code to}. If
   * neither end of the window is given, it is timed to end at zero, so that a shorter walk leaves
   * later.
   */
  public Time departure(Route route) {
    TransitState state = route.state;
    if (!state.isOnFoot() || !walksEndAtTo()) {
      return state.start();
    }
    return options
        .scale()
        .minus(options.to().equals(Time.LATEST) ? Time.ZERO : options.to(), state.walked());
  }

  /**
   * The arrival of a finished route; {@link Time#EARLIEST} for a route on foot alone when the
   * window has no ends.
   */
  public Time arrival(Route route) {
    boolean atTo = route.state.isOnFoot() && walksEndAtTo() && !options.to().equals(Time.LATEST);
    return atTo ? options.to() : route.arrival();
  }

  /**
   * The order of routes of one cost: first to arrive, fewest transfers, last to leave, shortest,
   * and at last by lot.
   */
  public int compareTied(Route first, Route second) {
    int order = arrival(first).compareTo(arrival(second));
    if (order == 0) {
      order = Integer.compare(first.state.transfers(), second.state.transfers());
    }
    if (order == 0) {
      order = departure(second).compareTo(departure(first));
    }
    if (order == 0) {
      order = Double.compare(first.length, second.length);
    }
    return order == 0 ? Long.compare(first.lots, second.lots) : order;
  }

  /**
   * A lower bound on the cost of a route after one more leg, for which the leg's arrival is not
   * read. The penalty for boarding that leg is left out, because the route may have dominated one
   * that is aboard already.
   *
   * @param more a lower bound on the cost that is still to come after the leg
   * @param arrival a lower bound on the time of arrival
   */
  public double leastCost(Route route, int leg, double more, Time arrival) {
    double unpenalised =
        options.objective() == Objective.LENGTH
            ? route.length + legs.length(leg)
            : options
                .objective()
                .unpenalisedCost(options, 0, optimisticState(route.state, leg, arrival));
    return unpenalised + more + options.transferPenalty() * route.state.transfers();
  }

  /** A lower bound on the cost of any extension of a route that arrives no sooner than this. */
  public double leastCostAt(Route route, Time arrival) {
    if (!options.objective().isTime()) {
      return route.cost;
    }
    TransitState now = route.state;
    return options
        .objective()
        .cost(
            options,
            0,
            TransitState.offBoard(now.start(), now.walked(), arrival, arrival, now.boardings()));
  }

  /**
   * A state that is at least as good as the true one after the leg, and needs only its departure
   * and trip. {@code arrival} is a lower bound on the leg's arrival.
   */
  public TransitState optimisticState(TransitState now, int leg, Time arrival) {
    boolean walks = legs.isWalk(leg);
    int boardings =
        now.boardings() + (walks || (comparesBoardings && staysAboard(now, leg)) ? 0 : 1);
    return TransitState.offBoard(
        walks ? now.start() : startWith(now, leg), now.walked(), arrival, arrival, boardings);
  }

  /** The length after one more leg; 0 where lengths are not compared, which spares reading it. */
  public double lengthWith(Route route, int leg) {
    return comparesLength ? route.length + legs.length(leg) : 0;
  }

  /** The sum of the lots after one more leg; 0 where none are drawn. */
  public long lotsWith(Route route, int leg) {
    return drawsLots ? route.lots + legs.lot(leg) : 0;
  }

  /**
   * Whether a route is no worse than another label in length, lots, uses, boardings and start, as
   * far as those are compared. Callers add the tests of arrival and trip, which depend on how the
   * label goes on. Lengths that differ only in their last digits may yet be rounded to the same
   * sum, so the lots count between those too.
   */
  public boolean dominatesIgnoringTime(
      Route route, double length, long lots, double[] uses, TransitState other) {
    return route.length <= length
        && (route.lots <= lots || route.length < Tolerance.floor(length))
        && route.isWithin(uses)
        && (!comparesBoardings || route.state.boardings() <= other.boardings())
        && (!comparesStart || route.state.startsNoEarlierThan(other));
  }

  /** Whether a leg is of the route's trip and, where both have a sequence number, the next one. */
  public boolean staysAboard(TransitState now, int leg) {
    return now.trip() != Legs.NONE
        && now.trip() == legs.trip(leg)
        && (now.nextSequence() == Legs.NONE
            || legs.sequence(leg) == Legs.NONE
            || legs.sequence(leg) == now.nextSequence());
  }

  /**
   * Whether a label that got off can board the trip of one that stayed aboard, and still have no
   * more boardings than it.
   */
  public boolean canReboard(TransitState gotOff, TransitState aboard) {
    return !comparesBoardings || gotOff.boardings() < aboard.boardings();
  }

  /**
   * Whether a route on foot alone is timed back from {@code to}, and not forward from {@code from}.
   */
  private boolean walksEndAtTo() {
    return options.objective() == Objective.DEPARTURE || options.from().equals(Time.EARLIEST);
  }

  /**
   * The state after a walk; null if it cannot be taken. The transfer time of the stop where one got
   * off runs during the walk.
   */
  private @Nullable TransitState walk(TransitState now, int leg) {
    if (!now.mayAlight()) {
      return null;
    }
    Time span = legs.walkTime(leg);
    Time arrival =
        now.arrival().equals(Time.EARLIEST)
            ? Time.EARLIEST
            : options.scale().plus(now.arrival(), span);
    Time walked = now.isOnFoot() ? options.scale().plus(now.walked(), span) : now.walked();
    if (arrival.equals(Time.LATEST) || walked.equals(Time.LATEST)) {
      return null;
    }
    return TransitState.offBoard(
        now.start(), walked, arrival, Time.later(now.ready(), arrival), now.boardings());
  }

  /** The state after a ride; null if it cannot be caught. */
  private @Nullable TransitState ride(TransitState now, int leg) {
    Time departure = legs.departure(leg);
    boolean stays = staysAboard(now, leg);
    boolean catches =
        stays
            ? !now.arrival().isAfter(departure)
            : now.mayAlight() && !now.ready().isAfter(departure) && legs.mayBoard(leg);
    if (!catches) {
      return null;
    }
    Time arrival = legs.arrival(leg);
    if (arrival.equals(Time.LATEST)) {
      return null;
    }
    return new TransitState(
        startWith(now, leg),
        now.walked(),
        arrival,
        options.scale().plus(arrival, legs.transferTime(legs.to(leg))),
        now.boardings() + (stays ? 0 : 1),
        followsTrips ? legs.trip(leg) : Legs.NONE,
        followsTrips ? legs.nextSequence(leg) : Legs.NONE,
        legs.mayAlight(leg));
  }

  /** The first ride fixes the start: its departure, less the time walked before it. */
  private Time startWith(TransitState now, int leg) {
    return now.isOnFoot()
        ? Time.later(now.start(), options.scale().minus(legs.departure(leg), now.walked()))
        : now.start();
  }
}
