package convene.solver.path.choice;

import convene.search.Budget;
import convene.search.Memory;
import convene.search.OutOfTime;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import convene.solver.path.Network;
import convene.solver.path.Objective;
import convene.solver.path.Obstacles;
import convene.solver.path.PairQuery;
import convene.solver.path.Route;
import convene.solver.path.exact.ExactPairs;
import convene.solver.path.sieve.Departures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * The closest pairs with several routes each, all ranked together. {@link ExactPairs} finds the
 * pairs and their best routes, on a {@link ViaNetwork} if need be, and {@link NextRoutes} the rest.
 */
public final class RouteChoice {
  private static final int ROW_BYTES = 128;

  /** So many routes are not known, but cost at least so much. */
  private record Slots(double least, int count) {}

  private final Network network;
  private final PairQuery query;
  private final Choices choices;
  private final Budget budget;
  private final IntUnaryOperator plainStop;
  private final IntUnaryOperator plainLeg;
  private final ExactPairs pairs;
  private final List<Chosen> rows = new ArrayList<>();

  /** One for each route that the best answer may have. */
  private final List<Slots> slots = new ArrayList<>();

  private long legCount;

  /** {@code departures} is a second way to read the network's legs. */
  public RouteChoice(
      Network plain, Departures departures, PairQuery asked, Choices choices, Budget budget) {
    this.choices = choices;
    this.budget = budget;
    ViaNetwork staged =
        choices.via().length == 0 ? null : new ViaNetwork(plain, choices.via(), budget);
    network = staged == null ? plain : staged;
    query = staged == null ? asked : staged.staged(asked);
    plainStop = staged == null ? stop -> stop : staged::stopUnder;
    plainLeg = staged == null ? leg -> leg : staged::legUnder;
    // Departures number the legs anew, and know nothing of stages.
    pairs =
        query.terms().objective() == Objective.ARRIVAL && staged == null && choices.topK() == 1
            ? new ExactPairs(network, departures, query, budget)
            : new ExactPairs(network, query, budget);
  }

  /** An instance answers once. */
  public Outcome<Chosen> solve() {
    Outcome<Route> best = pairs.solve();
    if (best.answers().isEmpty() || choices.topK() == 1) {
      return best.map(route -> chosen(route, route.cost(), 1));
    }
    budget.phase("finding further routes");
    legCount = best.answers().stream().mapToLong(pair -> pair.answer().legCount).sum();
    boolean proved = best.optimal();
    for (Ranked<Route> pair : best.answers()) {
      rows.add(chosen(pair.answer(), pair.objective(), 1));
      if (proved) {
        slots.add(new Slots(pair.objective(), 1));
        proved = addFurther(pair.answer(), pair.objective());
      } else {
        slots.add(new Slots(Objects.requireNonNull(pair.bound()), choices.topK()));
      }
    }
    return ranked(proved);
  }

  /** Why no route was found, once it has solved. It may search again, as a sieve counts nothing. */
  public Obstacles obstacles() {
    return pairs
        .obstacles()
        .orElseGet(
            () -> {
              var search = new ExactPairs(network, query, budget);
              search.solveCosts();
              budget.check();
              return search.obstacles().orElseThrow();
            });
  }

  /** The fewest transfers of any route, however many the question allows. */
  public Outcome<Route> fewestTransfers() {
    return new ExactPairs(network, query.forFewestTransfers(), budget).solveCosts();
  }

  /** Says whether there was time for all. */
  private boolean addFurther(Route best, double leastCost) {
    Memory memory = budget.memory().share();
    NextRoutes further = null;
    int count = 1;
    double cost = leastCost;
    try {
      further =
          new NextRoutes(network, plainStop, query, best, choices.maxOverlap(), budget, memory);
      while (count < choices.topK()) {
        Optional<Route> next = further.next();
        if (next.isEmpty()) {
          break;
        }
        // Costs that tie may differ in their last digits, which must not change their order.
        cost = Math.max(cost, next.get().cost());
        add(next.get(), cost, ++count);
        slots.add(new Slots(cost, 1));
        budget.progress(leastCost, leastCost);
      }
      return true;
    } catch (OutOfTime e) {
      int left = choices.topK() - count;
      NextRoutes cut = further;
      slots.add(new Slots(cut == null ? cost : Math.max(cost, cut.frontier()), left));
      for (Route route :
          cut == null ? List.<Route>of() : budget.regardlessOfTime(() -> cut.unproved(left))) {
        add(route, Math.max(cost, route.cost()), ++count);
      }
      return false;
    } finally {
      memory.releaseAll();
    }
  }

  private void add(Route route, double cost, int routeRank) {
    budget.memory().reserve(ROW_BYTES + (long) Integer.BYTES * route.legCount);
    rows.add(chosen(route, cost, routeRank));
    legCount += route.legCount;
    budget.keepBackFor(ExactPairs.READS_PER_ROW_LEG * legCount);
  }

  private Chosen chosen(Route route, double cost, int routeRank) {
    return new Chosen(
        plainStop.applyAsInt(route.source()),
        Arrays.stream(route.legs()).map(plainLeg).toArray(),
        cost,
        routeRank);
  }

  /** No row of some rank costs less than the slot of that rank. */
  private Outcome<Chosen> ranked(boolean proved) {
    rows.sort(Comparator.comparingDouble(Chosen::cost));
    slots.sort(Comparator.comparingDouble(Slots::least));
    var answers = new ArrayList<Ranked<Chosen>>();
    for (Slots some : slots) {
      for (int i = 0; i < some.count && answers.size() < rows.size(); i++) {
        Chosen row = rows.get(answers.size());
        answers.add(new Ranked<>(row, row.cost(), Math.min(row.cost(), some.least)));
      }
    }
    return Outcome.of(answers, proved ? Outcome.Ending.PROVED : Outcome.Ending.OUT_OF_TIME);
  }
}
