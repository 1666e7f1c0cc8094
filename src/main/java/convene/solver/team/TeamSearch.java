package convene.solver.team;

import com.carrotsearch.hppc.IntArrayList;
import convene.search.Budget;
import convene.search.Memory;
import java.util.Arrays;
import java.util.List;

/**
 * A depth-first branch and bound for teams that reach the {@link Goal}. It takes someone in, and on
 * return goes on without them. It can pause after any node.
 */
final class TeamSearch {
  /** Steps of pricing in one pass over a node. More give better bounds and fewer, slower nodes. */
  private static final int STEPS = 30;

  // A node gets another pass if the last closed this share of a gap, or dropped it of the skills.
  // The first node's bound is the row's, and what it fixes is fixed for all.
  private static final double PROGRESS = 0.3;
  private static final double FIRST_PROGRESS = 0.02;
  private static final int MOST_FIRST_PASSES = 12;

  // These keep the order of branches where all shares are whole, or joining is free.
  private static final double SURE_WEIGHT = 1e-3;
  private static final double LEAST_FEE = 1e-9;

  /** With more people in the running, a first search near the bound saves more than it takes. */
  private static final int CROWD = 2000;

  /** Stands for the gap of a node that holds no team of interest. */
  private static final double CLOSED = -1;

  private final Panel panel;
  private final Goal goal;
  private final Field field;
  private final Rules rules;
  private final Dominance dominance;
  private final Rounding rounding;

  /** For the objective, and for the tie-break once that counts. */
  private final List<Pricing> pricings;

  /** By depth: who was taken in, and the field's mark before that. */
  private final IntArrayList path;

  /** Whether the top of the path stands for all teams, so that its bound is the row's. */
  private boolean whole = true;

  private boolean started;

  /** How far the last pass left the bounds above their floors. */
  private final double[] gaps = new double[2];

  TeamSearch(Panel panel, Memory memory, Budget budget) {
    this.panel = panel;
    goal = panel.goal();
    field = new Field(panel.problem(), memory, budget);
    rules = new Rules(panel, field, memory, budget);
    dominance = new Dominance(panel, field, memory, budget);
    rounding = new Rounding(panel, field, memory, budget);
    path = memory.intList();
    Objective objective = panel.problem().objective();
    pricings =
        (goal.settlesTies() ? List.of(objective, objective.tieBreak()) : List.of(objective))
            .stream().map(measure -> new Pricing(measure, panel, field, memory, budget)).toList();
  }

  /** Goes on for at most so many nodes, or until the goal is reached. */
  void run(long nodes) {
    if (runsOut(nodes)) {
      goal.exhaust();
    }
  }

  /** Whether so many are in the running that each node is slow. */
  boolean isCrowded() {
    return field.count > CROWD;
  }

  /**
   * Spends at most so many nodes on the teams that hold these people, and tells whether it saw them
   * all. A search that is used so is not {@link #run} otherwise.
   */
  boolean runAround(int[] kept, long nodes) {
    if (!started && !visit()) {
      goal.exhaust();
    }
    if (goal.isReached()) {
      return true;
    }
    whole = false;
    int mark = field.mark();
    pricings.forEach(Pricing::anchor);
    for (int person : kept) {
      if (field.isUndecided(person)) {
        field.include(person);
      }
    }
    boolean seen = runsOut(nodes);
    path.elementsCount = 0;
    rules.undoTo(mark);
    pricings.forEach(Pricing::returnToAnchor);
    return seen;
  }

  /** Whether it comes to the end of its tree within so many nodes. */
  private boolean runsOut(long nodes) {
    for (long node = 0; node < nodes && !goal.isReached(); node++) {
      if (visit()) {
        descend(branchPerson());
      } else if (path.isEmpty()) {
        return true;
      } else {
        backtrack();
      }
    }
    return false;
  }

  private void descend(int person) {
    pricings.forEach(pricing -> pricing.save(path.size() / 2));
    path.add(person, field.mark());
    field.include(person);
  }

  private void backtrack() {
    rules.undoTo(path.removeLast());
    dominance.excludeWithOutdone(path.removeLast());
    pricings.forEach(pricing -> pricing.restore(path.size() / 2));
  }

  /**
   * Narrows the node as far as pays. True if it may hold a team of interest, and needs a branch.
   */
  private boolean visit() {
    boolean root = !started;
    if (root) {
      dominance.excludeReplaceable();
    }
    started = true;
    pricings.forEach(Pricing::refresh);
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    boolean progress = true;
    boolean open = settle();
    for (int pass = 0; open && progress; pass++) {
      int skills = field.skillCount;
      double enough = root ? FIRST_PROGRESS : PROGRESS;
      progress = false;
      for (int at = 0; open && at < pricings.size(); at++) {
        double gap = narrow(pricings.get(at), root, pass);
        progress |= (root || pass > 0) && gap < (1 - enough) * gaps[at];
        progress |= root && pass < MOST_FIRST_PASSES && !pricings.get(at).hasSettled();
        gaps[at] = gap;
        open = gap != CLOSED && settle();
      }
      progress |= field.skillCount < (1 - PROGRESS) * skills;
    }
    return open;
  }

  /** Applies the rules, and seats the members if that leaves nobody undecided. */
  private boolean settle() {
    if (!rules.apply()) {
      return false;
    }
    if (field.isDecided()) {
      panel.offer(field.people, field.count);
    }
    return !field.isDecided();
  }

  /** Bounds the node, and fixes what the prices decide. Returns the bound less the floor. */
  private double narrow(Pricing pricing, boolean root, int pass) {
    Objective measure = pricing.relaxation.measure;
    int steps = root && pass == 0 ? 0 : STEPS;
    if (pass == 0 && measure == Objective.ACCURACY) {
      Team ideal = panel.offer(field.people, field.count);
      if (ideal == null || isOutOfReach(ideal)) {
        return CLOSED;
      }
      boolean unhindered = keepsPricedLimits(ideal);
      if (root || unhindered) {
        pricing.startAt(panel.seating().prices);
        steps = 0;
      }
    } else if (pass == 0 && root && panel.offer(field.people, field.count) == null) {
      return CLOSED;
    }
    double bound = pricing.lowerBound(steps);
    if (measure == panel.problem().objective()) {
      report(bound);
    }
    if (bound >= goal.floor(measure)) {
      rounding.offerTeam(pricing);
    }
    if (bound < goal.floor(measure)) {
      return CLOSED;
    }
    pricing.relaxation.fixByGains();
    return Math.max(0, bound - goal.floor(measure));
  }

  /** No team of a node is more accurate than the best seating of all who are in the running. */
  private boolean isOutOfReach(Team ideal) {
    return ideal.accuracy() < goal.floor(Objective.ACCURACY);
  }

  private boolean keepsPricedLimits(Team team) {
    return team.members().length <= goal.maxSize()
        && team.cost() <= goal.maxCost()
        && panel.differs(team);
  }

  private void report(double bound) {
    if (whole && path.isEmpty()) {
      goal.boundBy(bound);
    }
  }

  private int branchPerson() {
    field.spendOnPass();
    // Ties in cost are mostly ruled out by their cost, the other ties by the tie-break.
    boolean byCost = panel.problem().objective() == Objective.COST;
    Pricing guide = pricings.get(byCost ? 0 : pricings.size() - 1);
    int best = -1;
    double bestScore = 0;
    for (int at = 0; at < field.count; at++) {
      int person = field.people[at];
      if (!field.isMember(person)) {
        double score = branchScore(person, guide);
        if (best < 0 || score > bestScore) {
          best = person;
          bestScore = score;
        }
      }
    }
    return best;
  }

  /**
   * The bound moves most, on both sides, for someone dear who joins half the time. But it knows
   * nothing of hops, so there the search takes a favourite for the scarcest skill.
   */
  private double branchScore(int person, Pricing guide) {
    double share = guide.shares[person];
    if (panel.problem().limits().hasHops()) {
      double favour = guide.relaxation.breaksEven(person) ? Math.max(share, 0.5) : share;
      return favour / (1 + rules.leastSpare(person));
    }
    return share * (1 + SURE_WEIGHT - share) * (guide.relaxation.fee(person) + LEAST_FEE);
  }
}
