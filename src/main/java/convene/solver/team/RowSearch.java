package convene.solver.team;

import convene.search.Budget;
import convene.search.Memory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Finds the best team for one row: first in the objective, then in the tie-break. A depth-first
 * search stays long with its early choices, so it takes turns with short ones: near the bound, for
 * any team at all, and around the best. Turns double. They are counted in nodes, never in time, so
 * a finished search is repeatable.
 */
final class RowSearch {
  /** The nodes of one search around the best team. */
  private static final long NODES_AROUND = 25;

  /** The whole search gets this many nodes for each that the short ones get. */
  private static final int PROOF_WEIGHT = 3;

  // The share of the best team that a search around it may replace, and by how much that adapts.
  private static final double FIRST_FREED = 0.3;
  private static final double MOST_FREED = 0.9;
  private static final double FREED_CHANGE = 0.1;

  // The share of the gap that a search near the bound covers.
  private static final double FIRST_REACH = 1 / 32.0;
  private static final double LONGEST_REACH = 0.5;

  private static final long SEED = 1987;

  private final Panel panel;
  private final Goal goal;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(SEED);
  private double freed = FIRST_FREED;
  private double reach = FIRST_REACH;

  RowSearch(Panel panel, Budget budget) {
    this.panel = panel;
    this.goal = panel.goal();
    this.budget = budget;
  }

  /** Tells whether this effort settles the row. */
  boolean run(Effort effort) {
    budget.phase("staffing");
    with(panel, whole -> takeTurns(whole, effort));
    if (goal.isReached() && goal.best() != null && panel.problem().maxGap() == 0) {
      budget.phase("settling ties");
      goal.turnToTies();
      with(panel, whole -> takeTurns(whole, effort));
    }
    return goal.isReached();
  }

  private void takeTurns(TeamSearch whole, Effort effort) {
    // The first bound is taken without the gap, so that an easy question is still proved.
    whole.run(1);
    goal.allowGap();
    for (long spent = 0; !goal.isReached() && spent < effort.nodes(); ) {
      long turn = Math.min(effort.firstTurn() + spent, effort.nodes() - spent);
      long shortTurn = 1 + turn / PROOF_WEIGHT;
      if (goal.best() == null) {
        seekAnyTeam(shortTurn);
      }
      if (whole.isCrowded() || spent >= effort.longSearch()) {
        aspire(shortTurn);
      }
      if (spent > 0 && !goal.isReached()) {
        with(panel, around -> improve(around, shortTurn));
      }
      whole.run(turn);
      spent += turn;
    }
  }

  /**
   * Near the bound few people are in the running, so a search there is quick. It finds a very good
   * team, or else lowers the bound, and the next may look further.
   */
  private void aspire(long nodes) {
    boolean reached = true;
    while (reached && reach < 1 && !goal.isReached() && goal.aspire(reach)) {
      with(panel, near -> near.run(nodes));
      reached = goal.isReached();
      goal.relent();
      reach *= reached ? 2 : 1;
    }
    reach = Math.min(reach, LONGEST_REACH);
  }

  /** The cheapest or the smallest team keeps tight limits soonest, or shows that none does. */
  private void seekAnyTeam(long nodes) {
    TeamProblem problem = panel.problem();
    boolean budgeted = Double.isFinite(problem.limits().maxCost());
    Objective thrift =
        budgeted && problem.objective() != Objective.COST ? Objective.COST : Objective.SIZE;
    if (thrift == problem.objective()) {
      return;
    }
    Panel thrifty = panel.forAnyTeam(thrift);
    with(thrifty, search -> search.run(nodes));
    Team team = thrifty.goal().best();
    if (team != null) {
      goal.accept(team);
    } else if (thrifty.goal().isReached()) {
      goal.exhaust();
    }
  }

  /** Frees more of the team after a search that ended, and less after one that did not. */
  private void improve(TeamSearch around, long nodes) {
    Team best = goal.best();
    for (long spent = 0; spent < nodes && best != null; spent += NODES_AROUND) {
      int[] kept = Arrays.stream(best.members()).filter(p -> random.nextDouble() > freed).toArray();
      double change = around.runAround(kept, NODES_AROUND) ? FREED_CHANGE : -FREED_CHANGE;
      freed = Math.min(MOST_FREED, freed * (1 + change));
      best = goal.best();
    }
  }

  /** Does work with a search of its own, whose memory is counted only meanwhile. */
  private void with(Panel own, Consumer<TeamSearch> work) {
    Memory memory = budget.memory().share();
    try {
      work.accept(new TeamSearch(own, memory, budget));
    } finally {
      memory.releaseAll();
    }
  }
}
