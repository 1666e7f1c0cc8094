package convene.procedure.path;

import convene.call.Call;
import convene.call.Keys;
import convene.call.Orientation;
import convene.call.Reply;
import convene.call.Words;
import convene.procedure.path.LegReader.Limit;
import convene.search.BadInput;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import convene.search.Tolerance;
import convene.solver.path.Legs;
import convene.solver.path.Objective;
import convene.solver.path.Obstacles;
import convene.solver.path.PairQuery;
import convene.solver.path.Route;
import convene.solver.path.Rules;
import convene.solver.path.Terms;
import convene.solver.path.exact.ExactPairs;
import convene.solver.path.published.DivideAndConquer;
import convene.store.GivenLink;
import convene.store.Link;
import convene.store.LinkSource;
import convene.store.Nodes;
import convene.store.Store;
import convene.time.Written;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One call for the closest pairs, from its arguments to its rows. */
final class PathCall {
  private final Store store;
  private final PathQuery asked;
  private final LegReader reader;
  private final PathReader network;
  private final @Nullable StoredPlaces places;
  private final PairQuery query;

  /** The legs of the rows, read once more. */
  private final LegTable fresh;

  private PathCall(Store store, PathQuery asked) {
    this.store = store;
    this.asked = asked;
    this.reader = new LegReader(store);
    this.network = new PathReader(store, reader);
    this.fresh = new LegTable(store, reader);
    this.places = store.config().has(PathQuery.LOCATION) ? new StoredPlaces(store) : null;
    this.query =
        new PairQuery(
            store.numbersInGraph(asked.sources()),
            store.numbersInGraph(asked.targets()),
            asked.k(),
            reader.limits.stream().mapToDouble(Limit::most).toArray(),
            PathQuery.terms(store.config(), reader.timetable));
  }

  static Reply<Route, PathRow> ask(
      Store store, @Nullable Object sources, @Nullable Object targets, @Nullable Number k) {
    return store
        .read(() -> new PathCall(store, PathQuery.parse(store, sources, targets, k)))
        .answer();
  }

  private Reply<Route, PathRow> answer() {
    int[] from = query.sources();
    int[] to = query.targets();
    if (from.length == 0) {
      return Reply.impossible(noneLeft("source", asked.sources().size()));
    }
    if (to.length == 0) {
      return Reply.impossible(noneLeft("target", asked.targets().size()));
    }
    if (from.length == 1 && to.length == 1 && from[0] == to[0]) {
      return Reply.impossible(
          "the 1 source is also the 1 target, and a node is not paired with itself");
    }
    if (store.config().published()) {
      return new Reply<>(
          new DivideAndConquer(network, query, places, store.budget()).solve(), this::row);
    }
    ExactPairs search =
        query.terms().objective() == Objective.ARRIVAL
            ? new ExactPairs(
                network, new DepartureReader(store, reader, network), query, store.budget())
            : new ExactPairs(network, query, store.budget());
    Outcome<Route> outcome = search.solve();
    if (outcome.status() == Outcome.Status.INFEASIBLE) {
      return Reply.<Route, PathRow>impossible(
              "no feasible route leads from the %s to the %s"
                  .formatted(
                      Words.count(from.length, "source", "sources"),
                      Words.count(to.length, "target", "targets")))
          .advising(() -> advice(search));
    }
    return new Reply<>(inUsersUnit(outcome), this::row);
  }

  /**
   * The searches for it read more than the first did, and a bad value there is no reason to fail.
   */
  private String advice(ExactPairs search) {
    try {
      return causes(search.obstacles().orElseGet(this::obstaclesOnAllLegs)) + transfersNeeded();
    } catch (BadInput e) {
      return ". Looking for the cause found that " + e.getMessage();
    }
  }

  /** Searches once more, as a sieve does not count what it keeps back. */
  private Obstacles obstaclesOnAllLegs() {
    var search = new ExactPairs(network, query, store.budget());
    search.solveCosts();
    store.budget().check();
    return search.obstacles().orElseThrow();
  }

  /** With a unit, all times are searched in seconds. A cost goes back to what the legs count in. */
  private Outcome<Route> inUsersUnit(Outcome<Route> outcome) {
    if (!query.terms().objective().isTime() || !store.config().has(Keys.TIME_UNIT)) {
      return outcome;
    }
    store.budget().stopClock();
    Written model = reader.timetable.model();
    return model == null
        ? outcome
        : outcome.converted(cost -> reader.timetable.scale.inUnitOf(model.value(), cost));
  }

  private String causes(Obstacles obstacles) {
    var causes = new ArrayList<String>();
    note(
        causes,
        network.outsideWindow() + obstacles.lateLegs(),
        "relationship",
        "lay outside from and to");
    note(causes, network.ruledOut(), "relationship", "led outside nodeLabels or to excludedNodes");
    for (int limit = 0; limit < query.limits().length; limit++) {
      note(
          causes,
          obstacles.overLimit(limit),
          "partial route",
          "could not keep " + reader.limits.get(limit).words());
    }
    String changing =
        query.terms().has(Terms.Trait.TRANSFER_TIMES) ? ", with the time to change" : "";
    note(causes, obstacles.missedLegs(), "onward leg", "left too early to be caught" + changing);
    note(
        causes,
        obstacles.barredLegs(),
        "leg",
        "forbade getting on or off (boardProperty, alightProperty)");
    note(
        causes,
        obstacles.deadEnds(),
        "partial route",
        "had no way on to a target" + (query.limits().length > 0 ? " within the limits" : ""));
    if (causes.isEmpty()) {
      causes.add(
          store.config().has(PathQuery.MAX_TRANSFERS)
              ? "no chain of them reaches a target within maxTransfers"
              : "no chain of them reaches a target; check relationshipTypes and orientation");
    }
    return ". After reading %s: %s"
        .formatted(
            Words.count(network.scan.met(), "relationship", "relationships"),
            String.join("; ", causes));
  }

  private static String noneLeft(String role, int given) {
    return given == 0
        ? role + "s holds 0 nodes; pass at least one"
        : Nodes.ruledOut("every " + role + " (" + given + " given)");
  }

  private static void note(List<String> causes, long count, String noun, String what) {
    if (count > 0) {
      causes.add(Words.count(count, noun, noun + "s") + " " + what);
    }
  }

  /** Searches once more without {@code maxTransfers}, to tell whether that stood in the way. */
  private String transfersNeeded() {
    if (!store.config().has(PathQuery.MAX_TRANSFERS)) {
      return "";
    }
    Outcome<Route> fewest =
        new ExactPairs(network, query.forFewestTransfers(), store.budget()).solveCosts();
    if (fewest.answers().isEmpty()) {
      return fewest.optimal() ? ". More transfers would not help" : "";
    }
    return ". A target is reachable with %s; maxTransfers is %d%s"
        .formatted(
            Words.count((long) fewest.answers().get(0).objective(), "transfer", "transfers"),
            query.terms().maxTransfers(),
            reader.trip == null ? ", and without tripProperty every leg is a trip of its own" : "");
  }

  private PathRow row(long rank, Ranked<Route> ranked, boolean optimal) {
    Route found = ranked.answer();
    Rules rules = Rules.whole(fresh, query);
    List<Route> steps = reread(found, rules);
    Route stored = steps.get(steps.size() - 1);
    Call.recheck(rules.mayEnd(stored), "every limit is kept, and one may get off at the end");
    Call.recheck(Tolerance.agree(stored.cost(), found.cost()), "the cost is as it was read");
    var totals = new LinkedHashMap<String, Object>();
    reader.constraints.forEach(name -> totals.put(name, stored.use(totals.size())));
    List<Link> links = Arrays.stream(stored.legs()).mapToObj(fresh::link).toList();
    var itinerary = new Itinerary(store, reader, fresh, rules, steps);
    Nodes nodes = store.graphNodes();
    return new PathRow(
        rank,
        nodes.node(found.source()),
        nodes.node(found.stop()),
        ranked.objective(),
        store.path(nodes.id(found.source()), links),
        totals,
        itinerary.departure(),
        itinerary.arrival(),
        optimal,
        ranked.bound(),
        GivenLink.maps(links),
        query.terms().objective() == Objective.LENGTH ? ranked.objective() : stored.length(),
        stored.standing().transfers(),
        itinerary.stages);
  }

  /** The route after each of its legs, as the store has them now. */
  private List<Route> reread(Route found, Rules rules) {
    LegTable legs = network.legs();
    Nodes nodes = store.graphNodes();
    Orientation orientation = store.config().get(Keys.ORIENTATION);
    var steps = new ArrayList<Route>();
    Route route = rules.start(found.source());
    for (int leg : found.legs()) {
      LinkSource source = legs.source(leg);
      Link link = source.link(legs.id(leg));
      long at = nodes.id(route.stop());
      Call.recheck(
          source.includes(link)
              && orientation.allows(link.start() == at)
              && link.other(at) == nodes.id(legs.to(leg)),
          "each leg is one of those chosen, and leads on from the last");
      int again = fresh.add(link, legs.isWalk(leg), route.stop(), legs.to(leg));
      Route longer = again == Legs.NONE ? null : rules.then(route, again);
      Call.recheck(longer != null, "every leg can be caught, within from, to and maxTransfers");
      route = Objects.requireNonNull(longer);
      steps.add(route);
    }
    return steps;
  }
}
