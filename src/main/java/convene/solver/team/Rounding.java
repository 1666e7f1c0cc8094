package convene.solver.team;

import com.carrotsearch.hppc.IntArrayList;
import convene.graph.MinHeap;
import convene.search.Budget;
import convene.search.Memory;

/**
 * Makes a team from a node's prices, to have a good one early. It takes those whom the relaxation
 * favours, fills the empty seats greedily, and lets go of whoever is then not needed.
 */
final class Rounding {
  /** Whoever has this share is taken before any seat is looked at. */
  private static final double FAVOURED = 0.5;

  private final Panel panel;
  private final Field field;
  private final Budget budget;
  private final Shortfall shortfall;
  private final MinHeap heap;
  private final IntArrayList team;

  /** By slot: whether the skill of someone in the team is counted in the shortfall. */
  private final boolean[] counted;

  private final boolean[] taken;
  private final int maxTasks;

  Rounding(Panel panel, Field field, Memory memory, Budget budget) {
    this.panel = panel;
    this.field = field;
    this.budget = budget;
    shortfall = new Shortfall(panel.problem().roster().roles, memory, budget);
    heap = new MinHeap(memory);
    team = memory.intList();
    counted = memory.booleans(field.roles.length);
    taken = memory.booleans(field.people.length);
    maxTasks = panel.problem().limits().maxTasks();
  }

  void offerTeam(Pricing pricing) {
    field.spendOnPass();
    shortfall.clear();
    team.elementsCount = 0;
    panel.quotas().tally(team.buffer, 0);
    heap.clear();
    for (int at = 0; at < field.count; at++) {
      int person = field.people[at];
      taken[person] = false;
      if (field.isMember(person)) {
        take(person, pricing.relaxation);
      } else if (pricing.shares[person] >= FAVOURED) {
        heap.push(-pricing.shares[person], person);
      }
    }
    while (!heap.isEmpty()) {
      takeIfAdmitted(heap.pop(), pricing.relaxation);
    }
    if (fillSeats(pricing.relaxation)) {
      trim(pricing);
      panel.offer(team.buffer, team.size());
    }
  }

  /** A score only worsens as seats fill, so it is worked out again when it comes to the top. */
  private boolean fillSeats(Relaxation relaxation) {
    for (int at = 0; at < field.count && !shortfall.isEmpty(); at++) {
      int person = field.people[at];
      double score = taken[person] ? Double.POSITIVE_INFINITY : score(person, relaxation);
      if (score < Double.POSITIVE_INFINITY) {
        heap.push(score, person);
      }
    }
    while (!shortfall.isEmpty() && !heap.isEmpty()) {
      double before = heap.leastKey();
      int person = heap.pop();
      double score = score(person, relaxation);
      if (score <= before) {
        takeIfAdmitted(person, relaxation);
      } else if (score < Double.POSITIVE_INFINITY) {
        heap.push(score, person);
      }
    }
    return shortfall.isEmpty();
  }

  /** What a person loses per empty seat filled, so less is better; infinite if there is none. */
  private double score(int person, Relaxation relaxation) {
    budget.spend(8 + 2L * field.skillsOf(person));
    int seats = 0;
    double pay = 0;
    for (int slot = field.starts[person]; slot < field.ends[person]; slot++) {
      if (shortfall.spare(field.roles[slot]) < 0) {
        seats++;
        pay += relaxation.pay(slot);
      }
    }
    if (seats == 0) {
      return Double.POSITIVE_INFINITY;
    }
    int filled = Math.min(seats, maxTasks);
    double loss = relaxation.fee(person) - pay * filled / seats;
    return loss > 0 ? loss / filled : loss * filled;
  }

  private void takeIfAdmitted(int person, Relaxation relaxation) {
    if (panel.quotas().hasRoomFor(person)
        && panel.company().admits(team.buffer, team.size(), person)) {
      take(person, relaxation);
    }
  }

  /** Counts all of a person's skills, or else the best paid of those that fill a seat. */
  private void take(int person, Relaxation relaxation) {
    team.add(person);
    taken[person] = true;
    panel.quotas().tally(person);
    boolean all = field.skillsOf(person) <= maxTasks;
    budget.spend(field.skillsOf(person));
    for (int slot = field.starts[person]; slot < field.ends[person]; slot++) {
      counted[slot] = all;
      if (all) {
        shortfall.add(field.roles[slot]);
      }
    }
    for (int seat = 0; !all && seat < maxTasks; seat++) {
      int slot = bestEmptySeat(person, relaxation);
      if (slot < 0) {
        return;
      }
      counted[slot] = true;
      shortfall.add(field.roles[slot]);
    }
  }

  private int bestEmptySeat(int person, Relaxation relaxation) {
    budget.spend(2L * field.skillsOf(person));
    int best = -1;
    for (int slot = field.starts[person]; slot < field.ends[person]; slot++) {
      if (!counted[slot]
          && shortfall.spare(field.roles[slot]) < 0
          && (best < 0 || relaxation.pay(slot) > relaxation.pay(best))) {
        best = slot;
      }
    }
    return best;
  }

  /** Lets go of people who are not needed, the dearest first, while the team exceeds a limit. */
  private void trim(Pricing pricing) {
    heap.clear();
    double cost = 0;
    for (int at = 0; at < team.size(); at++) {
      int person = team.get(at);
      cost += panel.problem().costs()[person];
      if (!field.isMember(person)) {
        heap.push((pricing.shares[person] - 2) * pricing.relaxation.fee(person), person);
      }
    }
    int size = team.size();
    boolean always = !panel.goal().weighsAccuracy();
    while (!heap.isEmpty()
        && (always || size > panel.goal().maxSize() || cost > panel.goal().maxCost())) {
      int person = heap.pop();
      if (release(person)) {
        size--;
        cost -= panel.problem().costs()[person];
      }
    }
    team.removeAll((int person) -> !taken[person]);
  }

  private boolean release(int person) {
    budget.spend(2L * field.skillsOf(person));
    for (int slot = field.starts[person]; slot < field.ends[person]; slot++) {
      if (counted[slot] && shortfall.spare(field.roles[slot]) <= 0) {
        return false;
      }
    }
    for (int slot = field.starts[person]; slot < field.ends[person]; slot++) {
      if (counted[slot]) {
        shortfall.remove(field.roles[slot]);
      }
    }
    taken[person] = false;
    return true;
  }
}
