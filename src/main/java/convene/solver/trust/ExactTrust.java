package convene.solver.trust;

import convene.graph.Hops;
import convene.search.Budget;
import convene.search.OutOfTime;
import convene.search.Outcome;
import convene.search.Outcome.Ending;
import convene.solver.trust.TrustGraph.Arcs;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@code topK} best simple paths to each target, with proof. The problem is NP-hard.
 *
 * <p>Chains are searched one length at a time. That fixes the divisor of the mean role, which makes
 * the role a plain sum that can be bounded backward like the products. It also finds the short
 * chains first, and they are usually good enough to rule out most long ones unread.
 */
public final class ExactTrust {
  private static final int PATIENCE = 4;

  private final TrustGraph graph;
  private final Criteria criteria;
  private final int source;
  private final Budget budget;
  private final Corridor corridor;
  private final ChainSearch search;
  private final List<BestChains> found = new ArrayList<>();
  private double unexplored = 1;
  private double best = Criteria.UNACCEPTABLE;

  /** Tests set {@code patience} to 0, so that bounds are narrowed on small graphs too. */
  ExactTrust(TrustGraph graph, Criteria criteria, int source, Budget budget, int patience) {
    this.graph = graph;
    this.criteria = criteria;
    this.source = source;
    this.budget = budget;
    var layers = new Layers(graph, criteria.maxHops(), budget);
    this.corridor = new Corridor(graph, criteria, layers, budget);
    this.search = new ChainSearch(graph, criteria, layers, budget, patience);
  }

  /** The targets are different from each other and from the source. */
  public static Outcome<Chain> solve(
      TrustGraph graph, Criteria criteria, int source, int[] targets, int topK, Budget budget) {
    return new ExactTrust(graph, criteria, source, budget, PATIENCE).solve(targets, topK);
  }

  Outcome<Chain> solve(int[] targets, int topK) {
    try {
      budget.phase("finding which targets can be reached");
      int[] distances = budget.memory().ints(targets.length);
      var fromSource = new Hops(person -> graph.arcs(person, true).far(), budget).startAt(source);
      var toTarget = new Hops(person -> graph.arcs(person, false).far(), budget);
      for (int target : targets) {
        int distance = fromSource.distanceTo(toTarget.startAt(target), criteria.maxHops());
        if (distance != Hops.UNREACHED) {
          distances[found.size()] = distance;
          found.add(new BestChains(target, topK, budget.memory()));
        }
      }
      if (found.isEmpty()) {
        return Outcome.impossible(unreachable(targets.length, criteria));
      }
      unexplored = firstHopBound();
      for (int hops = 1; hops <= criteria.maxHops(); hops++) {
        searchLength(hops, distances);
      }
      return outcome(Criteria.UNACCEPTABLE, Ending.PROVED).ifImpossible(belowMinimums());
    } catch (OutOfTime e) {
      Outcome<Chain> outcome = outcome(unexplored, Ending.OUT_OF_TIME);
      return outcome.answers().isEmpty() ? Outcome.outOfTime(unexplored) : outcome;
    }
  }

  static String unreachable(int targets, Criteria criteria) {
    return "%s within maxHops %d of the source; check maxHops, orientation and relationshipTypes"
        .formatted(
            targets == 1 ? "the target is not" : "none of the " + targets + " targets is",
            criteria.maxHops());
  }

  private void searchLength(int hops, int[] distances) {
    budget.phase("searching chains of " + hops + " hops");
    for (int i = 0; i < found.size(); i++) {
      budget.spend(1);
      budget.progress(best, Math.max(best, unexplored));
      BestChains chains = found.get(i);
      if (distances[i] <= hops
          && unexplored > chains.threshold()
          && corridor.build(source, chains.target, hops, chains.threshold())) {
        search.search(chains);
        best = Math.max(best, chains.best());
      }
    }
  }

  /** Trust and intimacy only fall after the first hop, and no role exceeds 1. */
  private double firstHopBound() {
    Arcs arcs = graph.arcs(source, true);
    double bound = 0;
    for (int arc = arcs.first(); arc < arcs.first() + arcs.far().length; arc++) {
      budget.spend(2);
      bound = Math.max(bound, criteria.weigh(graph.trust(arc), graph.intimacy(arc), 1));
    }
    return bound;
  }

  private String belowMinimums() {
    var least = criteria.minimums();
    return "%d of the targets can be reached within maxHops %d, but by no path that meets minTrust %s, minIntimacy %s and minRole %s"
        .formatted(found.size(), criteria.maxHops(), least.trust(), least.intimacy(), least.role());
  }

  private Outcome<Chain> outcome(double open, Ending ending) {
    return Outcome.of(
        found.stream().flatMap(chains -> chains.ranked(open)).sorted(Chain.BEST_FIRST).toList(),
        ending);
  }
}
