package convene.procedure.path;

import convene.call.Config;
import convene.call.Keys;
import convene.call.Orientation;
import convene.call.Reply;
import convene.call.Words;
import convene.search.Outcome;
import convene.solver.path.PairQuery;
import convene.solver.path.Route;
import convene.solver.path.choice.Choices;
import convene.solver.path.choice.ChosenRoute;
import convene.solver.path.choice.RouteChoice;
import convene.solver.path.published.DivideAndConquer;
import convene.solver.path.reduction.NetworkReduction;
import convene.store.Nodes;
import convene.store.Store;
import convene.time.Written;
import convene.timetable.Timetable;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One call for the closest pairs, from its arguments to its rows. */
final class PathCall {
  private final Store store;
  private final PathQuery asked;
  private final Timetable timetable;
  private final LegCosts costs;
  private final PathReader network;
  private final @Nullable StoredPlaces places;
  private final PairQuery query;
  private final Choices choices;

  private PathCall(Store store, PathQuery asked, Timetable timetable, LegCosts costs) {
    this.store = store;
    this.asked = asked;
    Config config = store.config();
    this.timetable = timetable;
    this.costs = costs;
    network = new PathReader(store, timetable, costs, config.get(Keys.ORIENTATION));
    places = config.has(PathQuery.LOCATION) ? new StoredPlaces(store) : null;
    int[] sources = store.numbersInGraph(asked.sources());
    int[] targets = store.numbersInGraph(asked.targets());
    choices =
        new Choices(
            config.get(Keys.TOP_K),
            config.find(Keys.MAX_OVERLAP).map(OptionalDouble::of).orElse(OptionalDouble.empty()),
            config.get(Keys.ORIENTATION) == Orientation.UNDIRECTED,
            asked.via().stream()
                .map(item -> IntStream.of(store.numbersInGraph(item)).sorted().toArray())
                .toArray(int[][]::new),
            config.find(PathQuery.DISJOINT).orElse(null));
    query =
        new PairQuery(
            sources,
            targets,
            asked.k(),
            config.find(PathQuery.PER_SOURCE).orElse(asked.k()),
            costs.limits.stream().mapToDouble(LegCosts.Limit::most).toArray(),
            PathQuery.options(
                config,
                timetable,
                new TransferPenalty(store, timetable, costs, network).of(sources)));
  }

  static Reply<ChosenRoute, PathRow> ask(
      Store store, @Nullable Object sources, @Nullable Object targets, @Nullable Number k) {
    PathCall call =
        store.read(
            () -> {
              PathQuery asked = PathQuery.parse(store, sources, targets, k);
              Timetable timetable = PathQuery.timetable(store);
              return new PathCall(store, asked, timetable, new LegCosts(store, timetable));
            });
    return call.obstacle().map(Reply::<ChosenRoute, PathRow>impossible).orElseGet(call::answer);
  }

  /** Why no route can exist, whatever the legs are. */
  private Optional<String> obstacle() {
    int[] from = query.sources();
    int[] to = query.targets();
    if (from.length == 0) {
      return Optional.of(Nodes.noneLeft("source", asked.sources().size()));
    }
    if (to.length == 0) {
      return Optional.of(Nodes.noneLeft("target", asked.targets().size()));
    }
    int[][] via = choices.via();
    if (from.length == 1 && to.length == 1 && from[0] == to[0] && via.length == 0) {
      return Optional.of("the 1 source is also the 1 target, and a node is not paired with itself");
    }
    return IntStream.range(0, via.length)
        .filter(i -> via[i].length == 0)
        .mapToObj(i -> noneLeftOf("via[" + i + "]", asked.via().get(i).size()))
        .findFirst();
  }

  private static String noneLeftOf(String item, int given) {
    return switch (given) {
      case 0 -> item + " is an empty list, so no route can pass it; give it at least one node";
      case 1 -> Nodes.ruledOut(item);
      default -> Nodes.noneLeft("node of " + item, given);
    };
  }

  private Reply<ChosenRoute, PathRow> answer() {
    LegTable legs = network.legs();
    var check =
        new PathCheck(
            store,
            timetable,
            costs,
            leg -> new PathCheck.Hop(legs.id(leg), legs.isWalk(leg), legs.to(leg)),
            query,
            choices);
    if (store.config().published()) {
      Outcome<Route> found = new DivideAndConquer(network, query, places, store.budget()).solve();
      return new Reply<>(found.map(ChosenRoute::of), check::row);
    }
    NetworkReduction headStart = asksBestRoutesAlone() ? reductions().withHeadStart() : null;
    RouteChoice search = headStart == null ? usualSearch() : search(headStart);
    Outcome<ChosenRoute> outcome = search.solve(store.config().get(Keys.CONCURRENCY));
    if (outcome.status() == Outcome.Status.INFEASIBLE) {
      return Reply.<ChosenRoute, PathRow>impossible(
              "no feasible route leads from the %s to the %s%s"
                  .formatted(
                      Words.count(query.sources().length, "source"),
                      Words.count(query.targets().length, "target"),
                      choices.via().length == 0 ? "" : " by way of the nodes in via"))
          .advising(() -> headStart == null ? advice(search) : adviceWithoutHeadStart());
    }
    if (timetable.scale.hasOverflowed()) {
      store.requireRows();
    }
    return new Reply<>(inUsersUnit(outcome), check::row);
  }

  private boolean asksBestRoutesAlone() {
    return choices.via().length == 0 && choices.topK() == 1;
  }

  private Reductions reductions() {
    return new Reductions(store, timetable, costs, network, query);
  }

  private RouteChoice usualSearch() {
    return search(asksBestRoutesAlone() ? reductions().usual() : null);
  }

  private RouteChoice search(@Nullable NetworkReduction reduction) {
    return new RouteChoice(network, reduction, query, choices, store.budget());
  }

  private String advice(RouteChoice search) {
    return new PathAdvice(store, timetable, costs, network, query, search).words();
  }

  /** Advice counts what a search has met, so it searches again just as it would in the store. */
  private String adviceWithoutHeadStart() {
    store.forgetNodes();
    var again = new PathCall(store, asked, timetable, costs);
    RouteChoice search = again.usualSearch();
    search.solve(1);
    store.budget().check();
    return again.advice(search);
  }

  /** With a unit, all times are searched in seconds. A cost goes back to what the legs count in. */
  private Outcome<ChosenRoute> inUsersUnit(Outcome<ChosenRoute> outcome) {
    if (!query.options().objective().isTime() || !store.config().has(Keys.TIME_UNIT)) {
      return outcome;
    }
    store.budget().stopClock();
    Written model = PathQuery.model(timetable);
    return model == null
        ? outcome
        : outcome.converted(cost -> timetable.scale.inUnitOf(model.value(), cost));
  }
}
