package convene.solver.team;

import convene.graph.MinHeap;
import convene.search.Budget;
import convene.search.Memory;
import java.util.Arrays;

/**
 * The Lagrangian relaxation of a node, for one of accuracy, size and cost. Seats need not be
 * filled, but each pays its role's price; and members pay for what they use of each limit. Then
 * everyone decides alone: take the seats that pay best, and join if that is a gain. At any prices,
 * no team is worth more than the sum of those gains, less all seats' pay, plus all limits' value.
 *
 * <p>The prices are those of the roles, then of the quotas, then of a place in the team. One limit,
 * the cost or else the size, is a knapsack, whose best price is found directly.
 */
final class Relaxation {
  /** The share of the terms' size by which their sum may be off. */
  private static final double SUM_ERROR = 1e-13;

  final Objective measure;

  /** By price: how the last bound rises with it. */
  final double[] slopes;

  // By person, at the last prices: how far they join, and what joining gains.
  final double[] joins;
  final double[] gains;

  private final Panel panel;
  private final Field field;
  private final Roles roles;
  private final double[] costs;
  private final int maxTasks;
  private final double accuracyWeight;
  private final Budget budget;
  private final MinHeap byYield;
  private final double[] sorted;

  // By role: the best-paid role that a skill for it suits, and that role's price.
  private final int[] bestRoles;
  private final double[] bestPrices;

  // By person: the pay of the worst seat taken if there is no room for another, and the quotas'
  // due.
  private final double[] cutOffs;
  private final double[] dues;

  private double bound;
  private double magnitude;
  private double placePrice;
  private double costPrice;

  Relaxation(Objective measure, Panel panel, Field field, Memory memory, Budget budget) {
    this.measure = measure;
    this.panel = panel;
    this.field = field;
    this.budget = budget;
    roles = panel.problem().roster().roles;
    costs = panel.problem().costs();
    maxTasks = panel.problem().limits().maxTasks();
    accuracyWeight = measure == Objective.ACCURACY ? 1 : 0;
    slopes = memory.doubles(roles.count + panel.quotas().count() + 1L);
    joins = memory.doubles(costs.length);
    gains = memory.doubles(costs.length);
    cutOffs = memory.doubles(costs.length);
    dues = memory.doubles(costs.length);
    bestRoles = memory.ints(roles.count);
    bestPrices = memory.doubles(roles.count);
    sorted = memory.doubles(roles.taskCount());
    byYield = new MinHeap(memory);
  }

  /** The prices from here on must not be below 0. Only accuracy can gain from too many seats. */
  int firstUnsigned() {
    return measure == Objective.ACCURACY ? roles.count : 0;
  }

  /** What a skill earns at the last prices. */
  double pay(int slot) {
    return accuracyWeight * field.accuracies[slot] + bestPrices[field.roles[slot]];
  }

  /** What joining costs a person at the last prices. */
  double fee(int person) {
    return placePrice + costPrice * costs[person] + dues[person];
  }

  /** Whether a person would lose nothing by joining and taking a seat, at the last prices. */
  boolean breaksEven(int person) {
    for (int slot = field.starts[person]; slot < field.ends[person]; slot++) {
      if (pay(slot) >= 0) {
        return gains[person] >= 0;
      }
    }
    return false;
  }

  /** The worth that no team of interest at this node exceeds. */
  double boundAt(double[] prices) {
    field.spendOnPass();
    budget.spend(4L * slopes.length);
    bound = 0;
    magnitude = 0;
    boolean budgeted =
        measure != Objective.COST && panel.goal().maxCost() < Double.POSITIVE_INFINITY;
    boolean sized = measure != Objective.SIZE;
    int place = slopes.length - 1;
    placePrice = !sized ? 1 : budgeted ? prices[place] : 0;
    costPrice = measure == Objective.COST ? 1 : 0;
    priceRoles(prices);
    priceQuotas(prices);
    for (int at = 0; at < field.count; at++) {
      int person = field.people[at];
      gains[person] = earnings(person) - fee(person);
      joins[person] = gains[person] > 0 || field.isMember(person) ? 1 : 0;
    }
    if (budgeted) {
      costPrice = ration(true, panel.goal().maxCost());
    } else if (sized) {
      placePrice = ration(false, panel.goal().maxSize());
    }
    double size = addGains();
    slopes[place] = budgeted && sized ? panel.goal().maxSize() - size : 0;
    add(budgeted && sized ? placePrice * panel.goal().maxSize() : 0);
    for (int quota = 0; quota < panel.quotas().count(); quota++) {
      for (int person : panel.quotas().people(quota)) {
        boolean running = field.isMember(person) || field.isUndecided(person);
        slopes[roles.count + quota] -= running ? joins[person] : 0;
      }
    }
    bound += magnitude * SUM_ERROR;
    return bound;
  }

  /**
   * Decides what the last prices leave no choice in. To act against a gain lowers the bound by just
   * that gain, so where it would fall below the floor, no team of interest does so.
   */
  void fixByGains() {
    field.spendOnPass();
    double slack = bound - panel.goal().floor(measure);
    for (int at = field.count - 1; at >= 0; at--) {
      int person = field.people[at];
      double loss = field.isMember(person) ? 0 : -gains[person];
      if (loss > slack) {
        field.exclude(person);
        continue;
      }
      if (-loss > slack) {
        field.include(person);
      }
      dropSkillsThatLose(person, slack - Math.max(0, loss));
    }
  }

  /**
   * A seat that someone would not take loses its own pay, or what the seat it displaces pays more.
   */
  private void dropSkillsThatLose(int person, double slack) {
    for (int slot = field.ends[person] - 1; slot >= field.starts[person]; slot--) {
      if (cutOffs[person] - pay(slot) > slack) {
        field.dropSkill(person, slot);
      }
    }
  }

  private void priceRoles(double[] prices) {
    for (int role = roles.count - 1; role >= 0; role--) {
      boolean laterPaysMore = role + 1 < roles.end(role) && bestPrices[role + 1] > prices[role];
      bestRoles[role] = laterPaysMore ? bestRoles[role + 1] : role;
      bestPrices[role] = prices[bestRoles[role]];
      slopes[role] = -roles.seats[role];
      add(-prices[role] * roles.seats[role]);
    }
  }

  private void priceQuotas(double[] prices) {
    Quotas quotas = panel.quotas();
    for (int at = 0; quotas.count() > 0 && at < field.count; at++) {
      dues[field.people[at]] = 0;
    }
    for (int quota = 0; quota < quotas.count(); quota++) {
      double price = prices[roles.count + quota];
      budget.spend(2L * quotas.people(quota).length);
      for (int person : quotas.people(quota)) {
        dues[person] += price;
      }
      slopes[roles.count + quota] = quotas.most(quota);
      add(price * quotas.most(quota));
    }
  }

  /** The pay of a person's best seats. */
  private double earnings(int person) {
    double sum = 0;
    int end = field.ends[person];
    for (int slot = field.starts[person]; slot < end; slot++) {
      double pay = pay(slot);
      sum += pay + Math.abs(pay);
    }
    cutOffs[person] = 0;
    return end - field.starts[person] > maxTasks && sum > 0 ? bestEarnings(person) : sum / 2;
  }

  private double bestEarnings(int person) {
    int count = field.skillsOf(person);
    budget.spend(8L * count);
    for (int at = 0; at < count; at++) {
      sorted[at] = Math.max(0, pay(field.starts[person] + at));
    }
    Arrays.sort(sorted, 0, count);
    cutOffs[person] = sorted[count - maxTasks];
    double sum = 0;
    for (int at = count - maxTasks; at < count; at++) {
      sum += sorted[at];
    }
    return sum;
  }

  /**
   * Gives a limit to those who gain most for their use of it, and charges everyone the yield of the
   * one who gets only a part. Returns that price.
   */
  private double ration(boolean byCost, double limit) {
    double room = limit;
    byYield.clear();
    for (int at = 0; at < field.count; at++) {
      int person = field.people[at];
      double use = byCost ? costs[person] : 1;
      if (field.isMember(person)) {
        room -= use;
      } else if (gains[person] > 0 && use > 0) {
        byYield.push(-gains[person] / use, person);
        joins[person] = 0;
      }
    }
    double price = 0;
    while (!byYield.isEmpty() && price == 0) {
      budget.spend(8);
      double yield = -byYield.leastKey();
      int person = byYield.pop();
      double use = byCost ? costs[person] : 1;
      joins[person] = Math.min(1, Math.max(0, room) / use);
      price = use > room ? yield : 0;
      room -= use;
    }
    for (int at = 0; price > 0 && at < field.count; at++) {
      gains[field.people[at]] -= price * (byCost ? costs[field.people[at]] : 1);
    }
    add(price * limit);
    return price;
  }

  /** Adds up those who join, and returns how many do. */
  private double addGains() {
    double size = 0;
    for (int at = 0; at < field.count; at++) {
      int person = field.people[at];
      if (joins[person] > 0 || gains[person] > 0) {
        add(field.isMember(person) ? gains[person] : Math.max(0, gains[person]));
        magnitude += fee(person);
        size += joins[person];
        takeSeats(person);
      }
    }
    return size;
  }

  private void takeSeats(int person) {
    double cutOff = cutOffs[person];
    int left = maxTasks;
    for (int slot = field.starts[person]; slot < field.ends[person]; slot++) {
      if (pay(slot) > cutOff) {
        slopes[bestRoles[field.roles[slot]]] += joins[person];
        left--;
      }
    }
    for (int slot = field.starts[person]; cutOff > 0 && slot < field.ends[person]; slot++) {
      if (pay(slot) == cutOff && left-- > 0) {
        slopes[bestRoles[field.roles[slot]]] += joins[person];
      }
    }
  }

  private void add(double term) {
    bound += term;
    magnitude += Math.abs(term);
  }
}
