package convene.procedure.path;

import convene.call.Arguments;
import convene.call.Call;
import convene.call.Limits;
import convene.call.Reply;
import convene.call.Words;
import convene.procedure.path.LegReader.Limit;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import convene.search.Tolerance;
import convene.solver.path.DivideAndConquer;
import convene.solver.path.Leg;
import convene.solver.path.Obstacles;
import convene.solver.path.PairQuery;
import convene.solver.path.ParetoSearch;
import convene.solver.path.Route;
import convene.store.GivenLink;
import convene.store.Link;
import convene.store.LinkSource;
import convene.store.Nodes;
import convene.store.Store;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** One call for the closest pairs, from its arguments to its rows. */
final class PathCall {
  private final Store store;
  private final LinkSource source;
  private final LegReader reader;
  private final PathReader network;
  private final @Nullable StoredPlaces places;
  private final List<Node> sources;
  private final List<Node> targets;
  private final PairQuery query;

  private PathCall(
      Store store, @Nullable Object sources, @Nullable Object targets, @Nullable Number k) {
    int pairs = Arguments.integer("k", k, 1, Limits.K);
    this.store = store;
    this.sources = store.nodes("sources", sources);
    this.targets = store.nodes("targets", targets);
    this.source = LinkSource.of(store, PathQuery.TYPES);
    this.reader = new LegReader(store, source);
    this.network = new PathReader(store, source, reader);
    this.places = store.config().has(PathQuery.LOCATION) ? new StoredPlaces(store) : null;
    this.query =
        new PairQuery(
            store.numbersInGraph(this.sources),
            store.numbersInGraph(this.targets),
            pairs,
            reader.limits().stream().mapToDouble(Limit::most).toArray(),
            reader.timetable() != null);
  }

  static Reply<Route, PathRow> ask(
      Store store, @Nullable Object sources, @Nullable Object targets, @Nullable Number k) {
    PathCall question = store.read(() -> new PathCall(store, sources, targets, k));
    return new Reply<>(question.solve(), question::row);
  }

  private Outcome<Route> solve() {
    int[] from = query.sources();
    int[] to = query.targets();
    if (from.length == 0) {
      return Outcome.impossible(noneLeft("source", sources.size()));
    }
    if (to.length == 0) {
      return Outcome.impossible(noneLeft("target", targets.size()));
    }
    if (from.length == 1 && to.length == 1 && from[0] == to[0]) {
      return Outcome.impossible(
          "the 1 source is also the 1 target, and a node is not paired with itself");
    }
    if (store.config().published()) {
      return new DivideAndConquer(network, query, places, store.budget()).solve();
    }
    var search = new ParetoSearch(network, query, store.budget());
    return search.solve().ifImpossible(noRoute(search.obstacles()));
  }

  private static String noneLeft(String role, int given) {
    return given == 0
        ? role + "s holds 0 nodes; pass at least one"
        : Nodes.ruledOut("every " + role + " (" + given + " given)");
  }

  private String noRoute(Obstacles obstacles) {
    var causes = new ArrayList<String>();
    note(causes, network.outsideWindow(), "relationship", "lay outside from and to");
    note(causes, network.ruledOut(), "relationship", "led outside nodeLabels or to excludedNodes");
    for (int limit = 0; limit < query.limits().length; limit++) {
      String words = reader.limits().get(limit).words();
      note(causes, obstacles.overLimit(limit), "partial route", "could not keep " + words);
    }
    note(causes, obstacles.missedLegs(), "onward leg", "left too early to be caught");
    note(causes, obstacles.deadEnds(), "partial route", "had no way on to a target");
    if (causes.isEmpty()) {
      causes.add("no chain of them reaches a target; check relationshipTypes and orientation");
    }
    return "no feasible route leads from the %s to the %s. After reading %s: %s"
        .formatted(
            Words.count(query.sources().length, "source", "sources"),
            Words.count(query.targets().length, "target", "targets"),
            Words.count(network.met(), "relationship", "relationships"),
            String.join("; ", causes));
  }

  private static void note(List<String> causes, long count, String noun, String what) {
    if (count > 0) {
      causes.add(Words.count(count, noun, noun + "s") + " " + what);
    }
  }

  private PathRow row(long rank, Ranked<Route> ranked, boolean optimal) {
    Route found = ranked.answer();
    List<Leg> legs = found.legs();
    List<Link> links = legs.stream().map(leg -> source.link(leg.id())).toList();
    Nodes nodes = store.graphNodes();
    Route stored = store.budget().memory().borrow(() -> reread(found, legs, links));
    var totals = new LinkedHashMap<String, Object>();
    reader.constraints().forEach(name -> totals.put(name, stored.use(totals.size())));
    Timetable times = reader.timetable();
    return new PathRow(
        rank,
        nodes.node(found.source()),
        nodes.node(found.stop()),
        stored.length(),
        store.path(nodes.id(found.source()), links),
        totals,
        times == null ? null : times.storedDeparture(links.get(0)),
        times == null ? null : times.storedArrival(links.get(links.size() - 1)),
        optimal,
        ranked.bound(),
        GivenLink.maps(links));
  }

  /** The route as the store has it now, checked against all that the call asks. */
  private Route reread(Route found, List<Leg> legs, List<Link> links) {
    double[] limits = query.limits();
    Route route = Route.at(found.source(), limits.length);
    var expected = legs.iterator();
    long at = store.graphNodes().id(found.source());
    for (Link link : links) {
      at = link.other(at);
      Leg leg = reader.read(link, route.stop(), expected.next().to());
      Call.recheck(
          leg != null && route.catches(leg), "every leg can be caught, within from and to");
      route = route.then(Objects.requireNonNull(leg));
    }
    for (int limit = 0; limit < limits.length; limit++) {
      Call.recheck(route.use(limit) <= Tolerance.ceiling(limits[limit]), "every limit is kept");
    }
    Call.recheck(Tolerance.agree(route.length(), found.length()), "the length is as it was read");
    Call.recheck(at == store.graphNodes().id(found.stop()), "the route ends at its target");
    return route;
  }
}
