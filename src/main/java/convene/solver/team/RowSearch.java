package convene.solver.team;

import convene.search.Budget;
import convene.search.Memory;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Finds the best team for one row: first in the objective, then in the tie-break. A depth-first
 * search stays long with its early choices, so it takes turns with short searches around the best
 * team. Turns are counted in nodes, never in time, so a finished search is repeatable.
 */
final class RowSearch {
  /** The nodes of the whole search's first turn, within which most questions end. Turns double. */
  private static final long FIRST_TURN = 100;

  /** The nodes of one short search. */
  private static final long NODES_AROUND = 25;

  /** The whole search gets this many nodes for each that the short ones get. */
  private static final int PROOF_WEIGHT = 3;

  private static final long SEED = 1987;

  private final Panel panel;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(SEED);

  /** The share of the best team that a short search may replace. */
  private double freed = 0.3;

  RowSearch(Panel panel, Budget budget) {
    this.panel = panel;
    this.budget = budget;
  }

  /** Tells whether the row is settled after about so many nodes for each of the two stages. */
  boolean run(long nodes) {
    budget.phase("staffing");
    if (!search(nodes)) {
      return false;
    }
    if (panel.goal().best() == null || panel.problem().maxGap() > 0) {
      return true;
    }
    budget.phase("settling ties");
    panel.goal().turnToTies();
    return search(nodes);
  }

  private boolean search(long nodes) {
    Memory memory = budget.memory().share();
    try {
      var whole = new TeamSearch(panel, memory, budget);
      // The first bound is taken without the gap, so that an easy question is still proved.
      boolean finished = whole.run(1);
      panel.goal().allowGap();
      for (long spent = 0; !finished && spent < nodes; ) {
        long turn = Math.min(FIRST_TURN + spent, nodes - spent);
        spent += turn;
        finished = whole.run(turn);
        if (!finished) {
          improve(1 + turn / PROOF_WEIGHT);
        }
      }
      return finished;
    } finally {
      memory.releaseAll();
    }
  }

  /** Frees more of the team after a search that ended, and less after one that did not. */
  private void improve(long nodes) {
    Memory memory = budget.memory().share();
    try {
      var around = new TeamSearch(panel, memory, budget);
      for (long spent = 0; spent < nodes; spent += NODES_AROUND) {
        Team best = panel.goal().best();
        if (best == null) {
          return;
        }
        int[] kept =
            Arrays.stream(best.members()).filter(p -> random.nextDouble() > freed).toArray();
        freed = Math.min(0.9, freed * (around.runAround(kept, NODES_AROUND) ? 1.1 : 0.9));
      }
    } finally {
      memory.releaseAll();
    }
  }
}
