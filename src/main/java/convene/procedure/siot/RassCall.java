package convene.procedure.siot;

import convene.call.Arguments;
import convene.call.Call;
import convene.call.Config;
import convene.call.Limits;
import convene.call.Reply;
import convene.procedure.siot.SiotReader.Team;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import convene.solver.group.GroupProblem;
import convene.solver.siot.Rass;
import convene.store.Links;
import convene.store.Links.Pair;
import convene.store.Store;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers {@code siot.rass}: teams in which every member is linked to enough of the others. */
record RassCall(Store store, SiotReader network, int minDegree) {
  static Reply<int[], RassRow> find(
      Store store, @Nullable Object tasks, @Nullable Number size, @Nullable Number minDegree) {
    int degree = Arguments.integer("minDegree", minDegree, 0, Limits.GROUP_SIZE);
    store.config().refuseIfPublished(SiotQuery.CONNECTED);
    var query = SiotQuery.parse(store, tasks, size);
    if (degree == 0 && !store.config().get(SiotQuery.CONNECTED)) {
      store.canDoWithout(SiotQuery.LINK_TYPES);
    }
    var network = SiotReader.read(store, query);
    if (degree >= query.size()) {
      return Reply.impossible(
          "minDegree is %d, but in a team of size %d each member has only %d others"
              .formatted(degree, query.size(), query.size() - 1));
    }
    return network
        .obstacle()
        .map(Reply::<int[], RassRow>impossible)
        .orElseGet(new RassCall(store, network, degree)::solve)
        .advising(network::advice);
  }

  private Reply<int[], RassRow> solve() {
    Config config = store.config();
    network.links.stopAtKnownNodes();
    GroupProblem problem =
        network.problem(network.links, minDegree, config.get(SiotQuery.CONNECTED));
    Outcome<int[]> outcome =
        config.published()
            ? Rass.solve(problem, config.get(SiotQuery.MAX_EXPANSIONS), store.budget())
            : network.solveExactly(problem);
    String condition =
        "each member linked to %d of the others (minDegree)%s"
            .formatted(minDegree, config.get(SiotQuery.CONNECTED) ? " and are connected" : "");
    return new Reply<>(network.explained(outcome, condition), this::row);
  }

  private RassRow row(long rank, Ranked<int[]> ranked, boolean optimal) {
    Team team = network.team(ranked);
    int size = team.numbers().length;
    List<Pair> links = network.links.among(team.numbers());
    int leastDegree = Links.leastDegree(links, size);
    Call.recheck(leastDegree >= minDegree, "every member has minDegree links");
    Call.recheck(
        !store.config().get(SiotQuery.CONNECTED) || connects(links, size), "the team is connected");
    return new RassRow(
        rank,
        team.members(),
        ranked.objective(),
        team.taskAccuracy(),
        Links.paths(links),
        leastDegree,
        optimal,
        ranked.bound());
  }

  private static boolean connects(List<Pair> links, int size) {
    int[] components = IntStream.range(0, size).toArray();
    for (Pair link : links) {
      int kept = components[link.first()];
      int merged = components[link.second()];
      if (kept != merged) {
        Arrays.setAll(
            components, member -> components[member] == merged ? kept : components[member]);
      }
    }
    return Arrays.stream(components).distinct().count() == 1;
  }
}
