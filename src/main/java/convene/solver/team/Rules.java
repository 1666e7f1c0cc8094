package convene.solver.team;

import convene.search.Budget;
import convene.search.Memory;

/** The decisions that follow at a node from the limits and from counting, without a bound. */
final class Rules {
  private final Panel panel;
  private final Field field;
  private final double[] costs;

  /** Of the skills in the field, when the rules were last applied. */
  private final Shortfall supply;

  /** So many members have had the field cleared of those who are too far from them. */
  private int cleared;

  Rules(Panel panel, Field field, Memory memory, Budget budget) {
    this.panel = panel;
    this.field = field;
    costs = panel.problem().costs();
    supply = new Shortfall(panel.problem().roster().roles, memory, budget);
  }

  /** Applies all rules until none changes anything. False if the node holds no team of interest. */
  boolean apply() {
    do {
      if (!excludeUnaffordable() || !excludeDistant() || !seatsCanBeFilled()) {
        return false;
      }
    } while (includeIndispensable());
    return true;
  }

  /** Goes back to a mark that was set right after {@link #apply}. */
  void undoTo(int mark) {
    field.undoTo(mark);
    cleared = field.members.size();
  }

  /**
   * Size, cost and overlap only grow with the team, so whoever does not fit now never will. A team
   * is as good without someone who has no skill left.
   */
  private boolean excludeUnaffordable() {
    field.spendOnPass();
    double cost = 0;
    for (int at = 0; at < field.members.size(); at++) {
      cost += costs[field.members.get(at)];
    }
    int places = panel.goal().maxSize() - field.members.size();
    double maxCost = panel.goal().maxCost();
    Quotas quotas = panel.quotas();
    if (places < 0 || cost > maxCost || !quotas.tally(field.members.buffer, field.members.size())) {
      return false;
    }
    for (int at = field.count - 1; at >= 0; at--) {
      int person = field.people[at];
      boolean fits = places > 0 && cost + costs[person] <= maxCost && quotas.hasRoomFor(person);
      if (!field.isMember(person) && (!fits || field.skillsOf(person) == 0)) {
        field.exclude(person);
      }
    }
    return true;
  }

  /** Nobody who is too far from one member can join. */
  private boolean excludeDistant() {
    for (; panel.problem().limits().hasHops() && cleared < field.members.size(); cleared++) {
      int member = field.members.get(cleared);
      for (int at = field.count - 1; at >= 0; at--) {
        int person = field.people[at];
        if (person != member && !panel.company().admits(member, person)) {
          if (field.isMember(person)) {
            return false;
          }
          field.exclude(person);
        }
      }
    }
    return true;
  }

  private boolean seatsCanBeFilled() {
    field.spendOnPass();
    supply.clear();
    for (int at = 0; at < field.count; at++) {
      int person = field.people[at];
      for (int slot = field.starts[person]; slot < field.ends[person]; slot++) {
        supply.add(field.roles[slot]);
      }
    }
    return supply.isEmpty();
  }

  /** Without someone who has a skill of which none is spare, a seat would stay empty. */
  private boolean includeIndispensable() {
    field.spendOnPass();
    int before = field.members.size();
    for (int at = 0; at < field.count; at++) {
      int person = field.people[at];
      if (!field.isMember(person) && leastSpare(person) == 0) {
        field.include(person);
      }
    }
    return field.members.size() > before;
  }

  /** How many others could stand in for a person's scarcest skill. */
  int leastSpare(int person) {
    int least = Integer.MAX_VALUE;
    for (int slot = field.starts[person]; slot < field.ends[person]; slot++) {
      least = Math.min(least, supply.spare(field.roles[slot]));
    }
    return least;
  }
}
