package convene.solver.path.choice;

import convene.search.Budget;
import convene.search.OutOfTime;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import convene.solver.path.Network;
import convene.solver.path.PairQuery;
import convene.solver.path.PruningCounts;
import convene.solver.path.Route;
import convene.solver.path.exact.ExactPairs;
import convene.solver.path.exact.SourceBySource;
import convene.solver.path.reduction.NetworkReduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The closest pairs with several routes each, all ranked together. {@link ExactPairs} finds the
 * pairs and their best routes, on a {@link ViaNetwork} if need be, and {@link Alternatives} or
 * {@link DisjointRoutes} the rest.
 */
public final class RouteChoice {

  /**
   * The effort of the short search that each row gets under {@code maxOverlap}, about that of a few
   * thousand reads. Less would draft rows that are about to be proved; more would delay the draft.
   */
  private static final long SHORT_SEARCH = 500_000;

  /** A lower bound on the cost of {@code count} rows of the optimal answer. */
  private record Slots(double least, int count) {}

  private final Network network;
  private final PairQuery asked;
  private final PairQuery query;
  private final Choices choices;
  private final Budget budget;
  private final IntUnaryOperator baseStop;
  private final IntUnaryOperator baseLeg;
  private final ExactPairs pairs;
  private final List<ChosenRoute> rows = new ArrayList<>();

  /** Lower bounds that together cover every row that the optimal answer may have. */
  private final List<Slots> slots = new ArrayList<>();

  private long legCount;

  /**
   * @param reduction the caller's own, or null. It knows nothing of stages, and may give the legs
   *     other numbers than the network does. So it serves only where there are no vias and no
   *     further routes
   */
  public RouteChoice(
      Network baseNetwork,
      @Nullable NetworkReduction reduction,
      PairQuery asked,
      Choices choices,
      Budget budget) {
    this.asked = asked;
    this.choices = choices;
    this.budget = budget;
    ViaNetwork staged = byWayOfVias(baseNetwork);
    network = staged == null ? baseNetwork : staged;
    query = staged == null ? asked : staged.staged(asked);
    baseStop = staged == null ? stop -> stop : staged::baseStop;
    baseLeg = staged == null ? leg -> leg : staged::baseLeg;
    pairs =
        reduction == null
            ? new ExactPairs(network, query, budget)
            : new ExactPairs(network, reduction, query, budget);
  }

  /** Null if there are no vias. */
  private @Nullable ViaNetwork byWayOfVias(Network base) {
    return choices.via().length == 0
        ? null
        : new ViaNetwork(base, choices.via(), asked.options(), budget);
  }

  /** An instance answers once, on at most so many threads. */
  public Outcome<ChosenRoute> solve(int threads) {
    return solve(threads, SHORT_SEARCH);
  }

  /** Tests shorten the short search, so that small graphs get drafts too. */
  Outcome<ChosenRoute> solve(int threads, long shortSearch) {
    Outcome<Route> best =
        SourceBySource.suits(query)
            ? new SourceBySource(network, query, threads, budget).solve()
            : pairs.solve();
    if (choices.disjoint() != null && !best.answers().isEmpty()) {
      return new DisjointRoutes(network, choices.disjoint(), choices.topK(), budget).solve(best);
    }
    if (best.answers().isEmpty() || choices.topK() == 1) {
      return best.map(route -> chosen(route, route.cost, 1));
    }
    budget.phase("finding further routes");
    best.answers().forEach(pair -> keepTimeFor(pair.answer().legCount));
    var steps = new Steps(network.legs(), baseStop, choices);
    var all = new ArrayList<Alternatives>();
    for (Ranked<Route> pair : best.answers()) {
      PairQuery own = query.forEndsOf(pair.answer());
      var context = new PairContext(network, steps, own, budget, budget.memory().share());
      all.add(new Alternatives(context, pair.answer(), this::keepTimeFor));
    }
    boolean proved = best.optimal() && searchAll(all, shortSearch);
    for (int i = 0; i < all.size(); i++) {
      Ranked<Route> first = best.answers().get(i);
      addRows(first, budget.regardlessOfTime(all.get(i)::rows), all.get(i).isComplete());
    }
    return ranked(proved);
  }

  /**
   * Why no route was found; to be called after {@link #solve}. If that ran on a reduced network,
   * this searches again on the whole one to get the counts.
   */
  public PruningCounts pruningCounts() {
    return pairs
        .pruningCounts()
        .orElseGet(
            () -> {
              var search = new ExactPairs(network, query, budget);
              search.solveCosts();
              budget.check();
              return search.pruningCounts().orElseThrow();
            });
  }

  /**
   * Whether a search finds any route for the same question in another network of the same stops.
   */
  public boolean findsRouteIn(Network other) {
    var onePair =
        new PairQuery(asked.sources(), asked.targets(), 1, asked.limits(), asked.options());
    ViaNetwork staged = byWayOfVias(other);
    var search =
        staged == null
            ? new ExactPairs(other, onePair, budget)
            : new ExactPairs(staged, staged.staged(onePair), budget);
    return !search.solveCosts().answers().isEmpty();
  }

  /** The fewest transfers of any route, however many the question allows. */
  public Outcome<Route> fewestTransfers() {
    return new ExactPairs(network, query.forFewestTransfers(), budget).solveCosts();
  }

  /**
   * Searches all pairs for their further rows, and says whether there was time. Under {@code
   * maxOverlap} every pair gets a short search first, so that each has a draft before any proof
   * uses up the time.
   */
  private boolean searchAll(List<Alternatives> all, long shortSearch) {
    try {
      if (choices.maxOverlap().isPresent()) {
        all.forEach(pair -> pair.search(shortSearch));
      }
      all.forEach(pair -> pair.search(Long.MAX_VALUE));
      return true;
    } catch (OutOfTime e) {
      return false;
    }
  }

  private void keepTimeFor(long legsOfRow) {
    legCount += legsOfRow;
    budget.keepBackFor(ExactPairs.READS_PER_ROW_LEG * legCount);
  }

  private void addRows(Ranked<Route> first, Alternatives.Rows found, boolean complete) {
    double cost = first.objective();
    double least = Objects.requireNonNull(first.bound());
    for (int place = 0; place < found.routes().size(); place++) {
      Route route = found.routes().get(place);
      // Costs that tie may differ in their last digits, which must not change their order.
      cost = place == 0 ? cost : Math.max(cost, route.cost);
      budget.memory().reserve(ChosenRoute.bytes(route.legCount));
      rows.add(chosen(route, cost, place + 1));
      if (place < found.proved()) {
        least = place == 0 ? least : cost;
        slots.add(new Slots(least, 1));
      }
    }
    if (!complete) {
      boolean firstIsProved = least >= first.objective();
      slots.add(
          new Slots(
              firstIsProved ? Math.max(least, found.bound()) : least,
              choices.topK() - found.proved()));
    }
  }

  private ChosenRoute chosen(Route route, double cost, int routeRank) {
    return new ChosenRoute(
        baseStop.applyAsInt(route.source),
        Arrays.stream(route.legs()).map(baseLeg).toArray(),
        cost,
        routeRank);
  }

  /**
   * Ranks the rows of all pairs together. The i-th least of the lower bounds is a bound for the
   * i-th row.
   */
  private Outcome<ChosenRoute> ranked(boolean proved) {
    rows.sort(Comparator.comparingDouble(ChosenRoute::cost));
    slots.sort(Comparator.comparingDouble(Slots::least));
    var answers = new ArrayList<Ranked<ChosenRoute>>();
    for (Slots some : slots) {
      for (int i = 0; i < some.count && answers.size() < rows.size(); i++) {
        ChosenRoute row = rows.get(answers.size());
        answers.add(new Ranked<>(row, row.cost(), Math.min(row.cost(), some.least)));
      }
    }
    return Outcome.of(answers, proved ? Outcome.Ending.PROVED : Outcome.Ending.OUT_OF_TIME);
  }
}
