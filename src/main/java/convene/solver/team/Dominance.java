package convene.solver.team;

import convene.graph.MinHeap;
import convene.search.Budget;
import convene.search.Memory;
import java.util.Arrays;

/** Excludes people whom others can replace at no loss in accuracy, size or cost. */
final class Dominance {
  private final Panel panel;
  private final Field field;
  private final Roster roster;
  private final double[] costs;
  private final Budget budget;

  /** The cheapest stand-ins so far for a task's seats, the dearest of them first. */
  private final MinHeap standIns;

  // By task: the skill of the person whom others are compared with.
  private final int[] rivalRoles;
  private final double[] rivalAccuracies;

  Dominance(Panel panel, Field field, Memory memory, Budget budget) {
    this.panel = panel;
    this.field = field;
    this.budget = budget;
    roster = panel.problem().roster();
    costs = panel.problem().costs();
    standIns = new MinHeap(memory);
    rivalRoles = memory.ints(roster.roles.taskCount());
    rivalAccuracies = memory.doubles(roster.roles.taskCount());
  }

  /**
   * Excludes each person of a single skill for whom there are as many stand-ins as the task has
   * seats: no less accurate, no dearer, and never too busy. In a team with that person, one of them
   * is without such a seat, and can take it. The field must be whole.
   */
  void excludeReplaceable() {
    int missing = 0;
    for (int skill = 0; skill < roster.people.length; skill++) {
      budget.spend(8);
      if (skill == 0 || roster.task(skill) != roster.task(skill - 1)) {
        standIns.clear();
        missing = roster.roles.seatsOfTask(roster.task(skill));
      }
      int person = roster.people[skill];
      int skills = field.skillsOf(person);
      if (missing == 0 && costs[person] >= -standIns.leastKey()) {
        if (skills == 1 && !field.isMember(person)) {
          field.exclude(person);
        }
      } else if (canStandIn(person) && skills <= panel.problem().limits().maxTasks()) {
        standIns.push(-costs[person], person);
        if (missing == 0) {
          standIns.pop();
        } else {
          missing--;
        }
      }
    }
  }

  /**
   * Excludes someone with whom no team of interest is left, and all whom that rival outdoes: a team
   * with one of them would be as good with the rival in their place.
   */
  void excludeWithOutdone(int rival) {
    field.exclude(rival);
    if (!canStandIn(rival)) {
      return;
    }
    budget.spend(rivalRoles.length);
    Arrays.fill(rivalRoles, Integer.MAX_VALUE);
    for (int slot = roster.starts[rival]; slot < roster.starts[rival + 1]; slot++) {
      int skill = roster.byPerson[slot];
      rivalRoles[roster.task(skill)] = roster.suitedRoles[skill];
      rivalAccuracies[roster.task(skill)] = roster.accuracies[skill];
    }
    field.spendOnPass();
    for (int at = field.count - 1; at >= 0; at--) {
      int person = field.people[at];
      if (!field.isMember(person) && isNoCheaper(person, rival) && isNoMoreSkilled(person)) {
        field.exclude(person);
      }
    }
  }

  /** Links and earlier rows could bar someone from a team that a weaker person may join. */
  private boolean canStandIn(int person) {
    return !panel.problem().limits().hasHops() && !panel.quotas().binds(person);
  }

  private boolean isNoCheaper(int person, int rival) {
    return costs[person] >= costs[rival] || panel.goal().maxCost() == Double.POSITIVE_INFINITY;
  }

  private boolean isNoMoreSkilled(int person) {
    int[] tasks = roster.roles.tasks;
    for (int slot = field.starts[person]; slot < field.ends[person]; slot++) {
      int task = tasks[field.roles[slot]];
      if (field.roles[slot] < rivalRoles[task]
          || (panel.goal().weighsAccuracy() && field.accuracies[slot] > rivalAccuracies[task])) {
        return false;
      }
    }
    return true;
  }
}
