package convene.procedure.path;

import convene.call.Setting;
import convene.search.OutOfTime;
import convene.search.Outcome;
import convene.search.Outcome.Ending;
import convene.solver.path.ExactPairs;
import convene.solver.path.PairQuery;
import convene.solver.path.Route;
import convene.store.DepartureIndex;
import convene.store.Store;
import convene.time.Time;
import convene.time.Written;

/**
 * Earliest arrivals from an index on departures, which spares reading the rest of the day.
 *
 * <p>A route that arrives by some time uses only legs that leave by then. So the legs are loaded up
 * to a horizon, and if enough pairs arrive before it, they are the first to arrive. Else the
 * horizon moves on, and the search starts anew.
 */
final class Horizon {
  private static final long FIRST_LEGS = 2_000;

  /** A query cannot be stopped by the time limit, so none reads more than this. */
  private static final long MOST_LEGS_AT_ONCE = 100_000;

  /** A lower figure reads less beyond the arrival, and searches more often. */
  private static final double GROWTH = 0.3;

  /** A search, with what it gave. */
  record Solved(ExactPairs search, Outcome<Route> outcome) {}

  private final Store store;
  private final DepartureIndex index;
  private final LegReader reader;
  private final PathReader network;
  private Number reached;
  private long legs;

  Horizon(Store store, DepartureIndex index, LegReader reader, PathReader network) {
    this.store = store;
    this.index = index;
    this.reader = reader;
    this.network = network;
    Number from = (Number) reader.timetable.scale.write(reader.timetable.from, asWritten(0L));
    this.reached = Math.max(from.longValue(), Long.MIN_VALUE + 2) - 2;
  }

  Solved solve(PairQuery query) {
    Solved solved = null;
    while (true) {
      Time horizon;
      try {
        horizon = store.read(this::moveOn);
      } catch (OutOfTime e) {
        if (solved == null || solved.outcome().answers().isEmpty()) {
          throw e;
        }
        return finish(solved.search(), Outcome.of(solved.outcome().answers(), Ending.OUT_OF_TIME));
      }
      if (reader.timetable.from.isAfter(horizon)) {
        continue;
      }
      var search = new ExactPairs(network, query.until(horizon), store.budget());
      Outcome<Route> costs = search.solveCosts();
      if (!costs.optimal()
          && solved != null
          && costs.answers().size() < solved.outcome().answers().size()) {
        return finish(solved.search(), Outcome.of(solved.outcome().answers(), Ending.OUT_OF_TIME));
      }
      if (!costs.optimal() || search.isFull() || !query.terms().to().isAfter(horizon)) {
        return finish(search, costs);
      }
      solved = new Solved(search, costs);
      search.release();
    }
  }

  private static Solved finish(ExactPairs search, Outcome<Route> costs) {
    return new Solved(search, search.settleTies(costs));
  }

  /** Loads more legs, and returns the time up to which it has all. */
  private Time moveOn() {
    long wanted = legs + Math.max(FIRST_LEGS, (long) (GROWTH * (double) legs));
    Time horizon = Time.EARLIEST;
    while (legs < wanted && reader.timetable.to.isAfter(horizon)) {
      long step = Math.min(wanted - legs, MOST_LEGS_AT_ONCE);
      Number next = index.skip(reached, step);
      network.load(
          index.between(
              reached, next == null ? (Number) Double.POSITIVE_INFINITY : next, reader.source));
      if (next == null) {
        return Time.LATEST;
      }
      legs += step;
      reached = next;
      horizon = reader.timetable.scale.time(asWritten(next));
    }
    return horizon;
  }

  private Written asWritten(Number departure) {
    return new Setting("a departure in the index", departure);
  }
}
