package convene.procedure.trust;

import convene.call.Call;
import convene.call.Keys;
import convene.call.Reply;
import convene.search.Budget;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import convene.search.Tolerance;
import convene.solver.trust.Chain;
import convene.solver.trust.Criteria;
import convene.solver.trust.DifferentChains;
import convene.solver.trust.EarlierChains;
import convene.solver.trust.ExactTrust;
import convene.solver.trust.MfpbHostp;
import convene.store.GivenLink;
import convene.store.Link;
import convene.store.Nodes;
import convene.store.Store;
import convene.store.Values;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code trust.mfpbHostp}.
 *
 * @param rowsByTarget the rows made so far, under {@code maxOverlap}
 */
record TrustCall(
    Store store,
    Criteria criteria,
    TrustReader network,
    int source,
    Map<Integer, EarlierChains> rowsByTarget) {
  static Reply<Chain, TrustRow> find(
      Store store, @Nullable Object givenSource, @Nullable Object givenTargets) {
    return find(store, TrustQuery.parse(store, givenSource, givenTargets));
  }

  private static Reply<Chain, TrustRow> find(Store store, TrustQuery query) {
    Criteria criteria = query.criteria();
    var network = new TrustReader(store, criteria);
    int source = store.graphNodes().number(query.source());
    int[] targets = store.numbersInGraph(query.targets());
    if (source == Nodes.OUTSIDE) {
      return Reply.impossible(Nodes.ruledOut("the source"));
    }
    if (targets.length == 0) {
      return Reply.impossible(
          query.targets().isEmpty() ? "targets is empty" : Nodes.ruledOut("every target"));
    }
    var call = new TrustCall(store, criteria, network, source, new HashMap<>());
    Outcome<Chain> outcome = call.solve(targets);
    if (outcome.answers().stream().map(Ranked::answer).anyMatch(network::takesVanished)) {
      return find(store, query);
    }
    return new Reply<>(outcome, call::row);
  }

  private Outcome<Chain> solve(int[] targets) {
    Budget budget = store.budget();
    if (store.config().published()) {
      return MfpbHostp.solve(network, criteria, source, targets, budget);
    }
    int topK = store.config().get(Keys.TOP_K);
    return store
        .config()
        .find(Keys.MAX_OVERLAP)
        .map(
            share -> DifferentChains.solve(network, criteria, source, targets, topK, share, budget))
        .orElseGet(() -> ExactTrust.solve(network, criteria, source, targets, topK, budget));
  }

  /** Takes the people of each path, from the source to the target, in the order of the ranks. */
  private void checkOverlap(int target, Set<Long> people, double maxOverlap) {
    int[] between =
        people.stream()
            .skip(1)
            .limit(people.size() - 2L)
            .mapToInt(store.graphNodes()::number)
            .toArray();
    EarlierChains earlier =
        rowsByTarget.computeIfAbsent(
            target, first -> new EarlierChains(maxOverlap, store.budget()));
    Call.recheck(earlier.follow(between), "maxOverlap is kept");
  }

  private TrustRow row(long rank, Ranked<Chain> ranked, boolean optimal) {
    Chain chain = ranked.answer();
    List<Link> links = Arrays.stream(chain.arcs()).mapToObj(network::link).toList();
    long start = store.graphNodes().id(source);
    long at = start;
    var visited = new LinkedHashSet<>(List.of(at));
    double trust = 1;
    double intimacy = 1;
    double roleSum = 0;
    for (Link link : links) {
      Call.recheck(network.leadsOn(link, at), "each hop has a chosen type and direction");
      roleSum += visited.size() == 1 ? 0 : network.role.of(Values.of(store.node(at)));
      trust *= network.trust.of(link);
      intimacy *= network.intimacy.of(link);
      at = link.other(at);
      Call.recheck(visited.add(at), "nobody is on the path twice");
    }
    Call.recheck(at == store.graphNodes().id(chain.target()), "the path ends at its target");
    store
        .config()
        .find(Keys.MAX_OVERLAP)
        .ifPresent(share -> checkOverlap(chain.target(), visited, share));
    double utility = criteria.utility(trust, intimacy, roleSum, links.size());
    Call.recheck(
        Tolerance.agree(ranked.objective(), utility),
        "the path keeps the limits and has its utility");
    return new TrustRow(
        rank,
        store.node(at),
        store.path(start, links),
        ranked.objective(),
        network.trust.shown(trust),
        network.intimacy.shown(intimacy),
        network.role.shown(criteria.role(roleSum, links.size() - 1)),
        optimal,
        ranked.bound(),
        GivenLink.maps(links));
  }
}
