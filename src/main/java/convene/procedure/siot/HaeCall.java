package convene.procedure.siot;

import convene.call.Arguments;
import convene.call.Call;
import convene.call.Limits;
import convene.call.Reply;
import convene.call.Words;
import convene.graph.Routes;
import convene.procedure.siot.SiotReader.Team;
import convene.search.Outcome;
import convene.search.Outcome.Ending;
import convene.search.Outcome.Ranked;
import convene.solver.siot.Hae;
import convene.solver.siot.HopBalls;
import convene.store.Store;
import org.jspecify.annotations.Nullable;

/** Answers {@code siot.hae}: teams in which every two members are within a hop limit. */
final class HaeCall {
  private final Store store;
  private final SiotReader network;
  private final int maxHops;
  private final Routes routes;

  private HaeCall(Store store, SiotReader network, int maxHops) {
    this.store = store;
    this.network = network;
    this.maxHops = maxHops;
    this.routes = new Routes(network.links, store.budget());
  }

  static Reply<int[], HaeRow> find(
      Store store, @Nullable Object tasks, @Nullable Number size, @Nullable Number maxHops) {
    int hops = Arguments.integer("maxHops", maxHops, 1, Limits.HOPS);
    var query = SiotQuery.parse(store, tasks, size);
    var network = SiotReader.read(store, query);
    return network
        .obstacle()
        .map(Reply::<int[], HaeRow>impossible)
        .orElseGet(() -> new HaeCall(store, network, hops).solve(query.size()))
        .advising(network::advice);
  }

  private Reply<int[], HaeRow> solve(int size) {
    if (maxHops == 1) {
      network.links.stopAtKnownNodes();
    }
    var balls = new HopBalls(network.links, network.candidates, maxHops, store.budget());
    Outcome<int[]> outcome =
        store.config().published()
            ? Hae.solve(network.candidates, balls, size, store.budget())
            : network.solveExactly(network.problem(balls, size - 1, false));
    if (outcome.ending() == Ending.UNPROVED) {
      outcome = outcome.because("some members are over maxHops apart, which published HAE allows");
    }
    String condition = "every two within " + Words.count(maxHops, "hop", "hops");
    return new Reply<>(network.explained(outcome, condition), this::row);
  }

  private HaeRow row(long rank, Ranked<int[]> ranked, boolean optimal) {
    Team team = network.team(ranked);
    PairRoutes pairs = PairRoutes.among(team.numbers(), routes, network.links);
    boolean relaxed = store.config().published() && !optimal;
    Call.recheck(pairs.diameter() <= (relaxed ? 2 * maxHops : maxHops), "the hop limit is kept");
    return new HaeRow(
        rank,
        team.members(),
        ranked.objective(),
        team.taskAccuracy(),
        pairs.paths(),
        pairs.diameter(),
        optimal,
        ranked.bound());
  }
}
