package convene.solver.trust;

import convene.graph.Hops;
import convene.search.Budget;
import convene.search.Memory;
import convene.search.OutOfTime;
import convene.search.Outcome;
import convene.search.Outcome.Ending;
import convene.search.Shortcut;
import convene.solver.trust.TrustGraph.Arcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code topK} best simple paths to each target, with proof. The problem is NP-hard.
 *
 * <p>Chains are searched one length at a time. That fixes the divisor of the mean role, which makes
 * the role a plain sum that can be bounded backward like the products. It also finds the short
 * chains first, and they are usually good enough to rule out most long ones unread.
 */
public final class ExactTrust {
  static final int PATIENCE = 4;

  // A target gets an outlook only after so many steps of search, and one of those pays for so many
  // steps of the outlook. Sooner would help hard questions, and make easy ones read more.
  private static final long LEAST_WORK = 1_000_000;
  private static final int OUTLOOK_STEPS_PER_STEP = 3;

  /** The search for one target. */
  private static final class Goal {
    final BestChains chains;

    /** The length to search next. */
    int hops;

    long work;
    double unexplored = 1;

    /** Whether it waits for an outlook, which one target has at a time, after all easy ones. */
    boolean putOff;

    Goal(BestChains chains, int distance) {
      this.chains = chains;
      this.hops = distance;
    }
  }

  private final TrustGraph graph;
  private final Criteria criteria;
  private final int source;
  private final Budget budget;
  private final Corridor corridor;
  private final ChainSearch search;
  private final Layers layers;
  private final Region region;
  private final Hops fromSource;
  private final Hops toTarget;
  private final boolean eager;
  private final List<Goal> goals = new ArrayList<>();
  private double unexplored;
  private double best = Criteria.UNACCEPTABLE;

  /** Tests set {@code patience} to 0, so that small graphs get narrowed bounds and outlooks too. */
  ExactTrust(TrustGraph graph, Criteria criteria, int source, Budget budget, int patience) {
    this.graph = graph;
    this.criteria = criteria;
    this.source = source;
    this.budget = budget;
    this.eager = Shortcut.TRUST_OUTLOOK.isTaken(patience == 0);
    this.region = new Region(graph, source, criteria.maxHops(), budget);
    this.fromSource = new Hops(person -> graph.arcs(person, true).far(), budget);
    this.toTarget = new Hops(person -> graph.arcs(person, false).far(), budget);
    this.layers = new Layers(graph, criteria.maxHops(), budget);
    this.corridor = new Corridor(graph, criteria, layers, budget);
    this.search = new ChainSearch(graph, criteria, layers, budget, patience);
  }

  /** The targets are different from each other and from the source. */
  public static Outcome<Chain> solve(
      TrustGraph graph, Criteria criteria, int source, int[] targets, int topK, Budget budget) {
    return new ExactTrust(graph, criteria, source, budget, PATIENCE).solve(targets, topK);
  }

  Outcome<Chain> solve(int[] targets, int topK) {
    return solve(
        Arrays.stream(targets)
            .mapToObj(target -> new BestChains(target, topK, budget.memory()))
            .toList());
  }

  /** Fills each of these. It may be called again, unless it ran out of time. */
  Outcome<Chain> solve(List<BestChains> wanted) {
    goals.clear();
    unexplored = wanted.stream().mapToDouble(chains -> chains.ceiling).max().orElse(1);
    try {
      budget.phase("finding which targets can be reached");
      fromSource.startAt(source);
      for (BestChains chains : wanted) {
        int distance = fromSource.distanceTo(toTarget.startAt(chains.target), criteria.maxHops());
        if (distance != Hops.UNREACHED) {
          goals.add(new Goal(chains, distance));
        }
      }
      if (goals.isEmpty()) {
        return Outcome.impossible(unreachable(wanted.size(), criteria));
      }
      unexplored = Math.min(unexplored, firstHopBound());
      goals.forEach(goal -> goal.unexplored = Math.min(unexplored, goal.chains.ceiling));
      for (int hops = 1; hops <= criteria.maxHops(); hops++) {
        searchLength(hops);
      }
      goals.stream().filter(goal -> goal.putOff).forEach(this::finish);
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

  private void searchLength(int hops) {
    for (Goal goal : goals) {
      budget.spend(1);
      if (goal.hops == hops && !goal.putOff) {
        searchNextLength(goal, null);
        goal.putOff = deservesOutlook(goal);
      }
    }
  }

  private void searchNextLength(Goal goal, @Nullable Outlook outlook) {
    budget.phase("searching chains of " + goal.hops + " hops");
    budget.progress(best, Math.max(best, unexplored));
    BestChains chains = goal.chains;
    if (goal.unexplored > chains.threshold()
        && (outlook == null || !rulesOut(outlook, goal))
        && corridor.build(source, chains, goal.hops, outlook)) {
      goal.work += layers.stepArcs.size() + search.search(chains, outlook);
      best = Math.max(best, chains.best());
    }
    goal.hops++;
  }

  /**
   * An outlook reads all that the source can reach, so the search must first have cost nearly as
   * much.
   */
  private boolean deservesOutlook(Goal goal) {
    long mostArcs =
        eager ? Long.MAX_VALUE : OUTLOOK_STEPS_PER_STEP * goal.work / criteria.maxHops();
    return goal.hops <= criteria.maxHops()
        && goal.unexplored > goal.chains.threshold()
        && Shortcut.TRUST_OUTLOOK.isTaken(eager || goal.work >= LEAST_WORK)
        && region.fitsIn(Outlook.MOST_PEOPLE, mostArcs);
  }

  private boolean rulesOut(Outlook outlook, Goal goal) {
    return outlook.bound(goal.hops) <= goal.chains.threshold()
        || new Probe(graph, region, outlook, goal.chains, goal.hops, budget).refutes(source);
  }

  /** Searches the remaining lengths of a goal that was put off. */
  private void finish(Goal goal) {
    budget.phase("bounding long chains");
    Memory memory = budget.memory().share();
    var outlook =
        new Outlook(
            graph, criteria, region.people, goal.chains.target, goal.chains::bars, budget, memory);
    while (goal.hops <= criteria.maxHops()) {
      double open = 0;
      for (int hops = goal.hops; hops <= criteria.maxHops(); hops++) {
        open = Math.max(open, outlook.bound(hops));
      }
      limit(goal, open);
      searchNextLength(goal, outlook);
    }
    memory.releaseAll();
    limit(goal, 0);
  }

  /** Notes the most that the goal's chains not yet looked at can be worth. */
  private void limit(Goal goal, double open) {
    budget.spend(goals.size());
    goal.unexplored = Math.min(goal.unexplored, open);
    unexplored =
        goals.stream()
            .filter(other -> other.putOff)
            .mapToDouble(other -> other.unexplored)
            .max()
            .orElseThrow();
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
        .formatted(goals.size(), criteria.maxHops(), least.trust(), least.intimacy(), least.role());
  }

  private Outcome<Chain> outcome(double open, Ending ending) {
    return Outcome.of(
        goals.stream().flatMap(goal -> goal.chains.ranked(open)).sorted(Chain.BEST_FIRST).toList(),
        ending);
  }
}
