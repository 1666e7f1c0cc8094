package convene.solver.path.bound;

import convene.search.Tolerance;
import convene.solver.path.Legs;
import convene.solver.path.Route;
import convene.solver.path.Rules;
import convene.time.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Lagrangian bounds on the length to one target. The limits that bind are added up into one, each
 * use as a share of its limit, and that <em>load</em> is given a price. No way on is shorter than
 * the least length plus priced load, less the price of the load that a route can still bear. That
 * holds at any price; the best is sought by the secant method, a search for each try.
 */
final class PricedBounds {
  /** More prices give tighter bounds, but each is looked up for every route. */
  private static final int MOST_PRICES = 3;

  /** Leaves room for sums that were added up in another order. */
  private static final double ROUNDING = 1e-12;

  /** Shares of a smaller limit, such as 0, could overflow. */
  private static final double LEAST_LIMIT = 1e-100;

  /** A way's length, and the load by which a route that takes it is over the limits. */
  private record Trial(double length, double excess) {}

  private record Priced(double price, LeastSum sum) {}

  private final Rules rules;
  private final Legs legs;
  private final Function<Measure, LeastSum> search;

  /** What one unit of each use adds to the load. */
  private final double[] shares;

  /** The least load, which rules out the routes that cannot bear it. */
  private final LeastSum load;

  private final List<Priced> priced = new ArrayList<>();

  /**
   * Begins with the least load alone.
   *
   * @param search begins a search back from the target
   */
  PricedBounds(Rules rules, int[] binding, Function<Measure, LeastSum> search) {
    this.rules = rules;
    this.legs = rules.legs;
    this.search = search;
    shares = new double[rules.ceilings.length];
    for (int limit : binding) {
      shares[limit] = rules.ceilings[limit] > LEAST_LIMIT ? 1 / rules.ceilings[limit] : 0;
    }
    load = search.apply((leg, rest) -> rest.sum + load(leg));
  }

  /** Whether a route can bear a leg, if one is given, and some way on from a stop. */
  boolean canBear(Route route, int leg, int stop, Time arrival) {
    double spare = spare(route) - (leg == Legs.NONE ? 0 : load(leg));
    return spare >= 0 && load.from(stop, arrival, route.uses, LeastSum.FIRST_GROUP) <= spare;
  }

  double leastLength(Route route, int stop, Time arrival) {
    double spare = spare(route);
    double least = 0;
    for (int i = 0; i < priced.size(); i++) {
      Priced one = priced.get(i);
      double sum = one.sum.from(stop, arrival, route.uses, LeastSum.FIRST_GROUP);
      least = Math.max(least, sum * (1 - ROUNDING) - one.price * spare);
    }
    return least;
  }

  /** Says whether any search may have come further. */
  boolean advance(LeastSum.Supply supply) {
    boolean moved = load.advance(0, spare(rules.start(0)), supply);
    for (Priced one : priced) {
      moved |= one.sum.advance(0, Double.POSITIVE_INFINITY, supply);
    }
    return moved;
  }

  List<LeastSum> searches() {
    return Stream.concat(Stream.of(load), priced.stream().map(Priced::sum)).toList();
  }

  /**
   * Adds the price at which the best ways on from a route that are just over and just within the
   * limits cost the same, once each search has come to that route. Says whether it did.
   */
  boolean addPrice(Route route, LeastSum length) {
    Trial over = null;
    Trial within = null;
    for (LeastSum sum : Stream.concat(Stream.of(length), searches().stream()).toList()) {
      Way way = sum.best(route.stop(), route.arrival(), route.uses, LeastSum.FIRST_GROUP);
      if (way == null || priced.size() == MOST_PRICES) {
        return false;
      }
      Trial trial = trial(route, way);
      if (trial.excess > 0) {
        over = over == null || trial.excess < over.excess ? trial : over;
      } else {
        within = within == null || trial.length < within.length ? trial : within;
      }
    }
    double price =
        over == null || within == null
            ? 0
            : (within.length - over.length) / (over.excess - within.excess);
    if (!(price > 0 && price < Double.MAX_VALUE)
        || priced.stream().anyMatch(one -> Tolerance.agree(one.price, price))) {
      return false;
    }
    return priced.add(
        new Priced(
            price, search.apply((leg, rest) -> rest.sum + legs.length(leg) + price * load(leg))));
  }

  private Trial trial(Route route, Way first) {
    double length = 0;
    double excess = -spare(route);
    for (Way way = first; way != null && way.leg != Legs.NONE; way = way.rest) {
      length += legs.length(way.leg);
      excess += load(way.leg);
    }
    return new Trial(length, excess);
  }

  private double load(int leg) {
    double sum = 0;
    for (int limit = 0; limit < shares.length; limit++) {
      sum += shares[limit] == 0 ? 0 : shares[limit] * legs.use(leg, limit);
    }
    return sum;
  }

  /** The load that a route can still bear. */
  private double spare(Route route) {
    double sum = ROUNDING * shares.length;
    for (int limit = 0; limit < shares.length; limit++) {
      sum += shares[limit] * (rules.ceilings[limit] - route.uses[limit]);
    }
    return sum;
  }
}
