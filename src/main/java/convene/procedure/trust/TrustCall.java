package convene.procedure.trust;

import convene.call.Call;
import convene.call.Keys;
import convene.call.Reply;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import convene.search.Tolerance;
import convene.solver.trust.Chain;
import convene.solver.trust.Criteria;
import convene.solver.trust.ExactTrust;
import convene.solver.trust.MfpbHostp;
import convene.store.GivenLink;
import convene.store.Link;
import convene.store.Nodes;
import convene.store.Store;
import convene.store.Values;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers {@code trust.mfpbHostp}. */
record TrustCall(Store store, Criteria criteria, TrustReader network, int source) {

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
    int topK = store.config().get(Keys.TOP_K);
    Outcome<Chain> outcome =
        store.config().published()
            ? MfpbHostp.solve(network, criteria, source, targets, store.budget())
            : ExactTrust.solve(network, criteria, source, targets, topK, store.budget());
    if (outcome.answers().stream().map(Ranked::answer).anyMatch(network::takesVanished)) {
      return find(store, query);
    }
    return new Reply<>(outcome, new TrustCall(store, criteria, network, source)::row);
  }

  private TrustRow row(long rank, Ranked<Chain> ranked, boolean optimal) {
    Chain chain = ranked.answer();
    List<Link> links = Arrays.stream(chain.arcs()).mapToObj(network::link).toList();
    long start = store.graphNodes().id(source);
    long at = start;
    var visited = new HashSet<>(List.of(at));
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
