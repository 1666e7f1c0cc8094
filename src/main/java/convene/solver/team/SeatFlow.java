package convene.solver.team;

import com.carrotsearch.hppc.IntArrayList;
import convene.graph.MinHeap;
import convene.search.Budget;
import convene.search.Memory;
import java.util.Arrays;

/**
 * The most accurate seating in which nobody has over {@code maxTasks} seats: a least-cost flow, by
 * one shortest augmenting path per seat.
 *
 * <p>The vertices are the roles, then the people. A seat flows from its role to a person along a
 * skill, which costs what its accuracy lacks of 1. Before that it may pass to a more demanding role
 * of its task, for nothing.
 */
final class SeatFlow {
  /** How a role is reached other than by a skill. */
  private static final int FROM_LATER_ROLE = -1;

  private static final int FROM_EARLIER_ROLE = -2;

  private final Roster roster;
  private final Roles roles;
  private final int maxTasks;
  private final Budget budget;
  private final MinHeap heap;
  private final IntArrayList reached;
  private final boolean[] used;
  private final int[] loads;

  // By role: where its skills begin among those offered, and the seats passed to the role before.
  private final int[] starts;
  private final int[] passed;

  // By vertex.
  private final double[] potentials;
  private final double[] distances;
  private final int[] arrivals;

  SeatFlow(Roster roster, int maxTasks, Budget budget) {
    this.roster = roster;
    this.roles = roster.roles;
    this.maxTasks = maxTasks;
    this.budget = budget;
    Memory memory = budget.memory();
    heap = new MinHeap(memory);
    reached = memory.intList();
    used = memory.booleans(roster.people.length);
    loads = memory.ints(roster.personCount);
    starts = memory.ints(roles.count + 1L);
    passed = memory.ints(roles.count);
    potentials = memory.doubles((long) roles.count + roster.personCount);
    distances = memory.doubles(potentials.length);
    arrivals = memory.ints(potentials.length);
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
  }

  /**
   * Keeps of these skills, which are in rising order, those that get a seat, and sets the roles'
   * prices. False if they cannot fill all seats.
   */
  boolean keepBest(IntArrayList skills, double[] prices) {
    reset(skills);
    for (int role = 0; role < roles.count; role++) {
      for (int seat = 0; seat < roles.seats[role]; seat++) {
        int end = nearestWithRoom(role, skills.buffer);
        if (end < 0) {
          return false;
        }
        augment(role, end);
      }
    }
    skills.removeAll((int skill) -> !used[skill]);
    Arrays.setAll(prices, role -> -1 - potentials[role]);
    return true;
  }

  private void reset(IntArrayList skills) {
    budget.spend(4L * skills.size() + used.length / 16);
    Arrays.fill(used, false);
    Arrays.fill(starts, 0);
    Arrays.fill(passed, 0);
    Arrays.fill(potentials, 0, roles.count, 0);
    for (int at = 0; at < skills.size(); at++) {
      int person = roster.people[skills.get(at)];
      loads[person] = 0;
      potentials[roles.count + person] = 0;
      starts[roster.suitedRoles[skills.get(at)] + 1]++;
    }
    for (int role = 0; role < roles.count; role++) {
      starts[role + 1] += starts[role];
    }
  }

  /** Dijkstra's search on reduced costs, to a person who can take another seat; -1 if none can. */
  private int nearestWithRoom(int source, int[] skills) {
    for (int at = 0; at < reached.size(); at++) {
      distances[reached.get(at)] = Double.POSITIVE_INFINITY;
    }
    reached.elementsCount = 0;
    heap.clear();
    distances[source] = 0;
    reached.add(source);
    heap.push(0, source);
    while (!heap.isEmpty()) {
      double distance = heap.leastKey();
      int vertex = heap.pop();
      if (distance > distances[vertex]) {
        continue;
      }
      if (vertex < roles.count) {
        leaveRole(vertex, skills);
      } else if (loads[vertex - roles.count] < maxTasks) {
        return vertex;
      } else {
        leavePerson(vertex - roles.count);
      }
    }
    return -1;
  }

  private void leaveRole(int role, int[] skills) {
    budget.spend(8L * (starts[role + 1] - starts[role]));
    for (int at = starts[role]; at < starts[role + 1]; at++) {
      int skill = skills[at];
      if (!used[skill]) {
        reach(role, roles.count + roster.people[skill], 1 - roster.accuracies[skill], skill);
      }
    }
    if (role > roles.firstRoles[roles.tasks[role]]) {
      reach(role, role - 1, 0, FROM_LATER_ROLE);
    }
    if (role + 1 < roles.count && passed[role + 1] > 0) {
      reach(role, role + 1, 0, FROM_EARLIER_ROLE);
    }
  }

  private void leavePerson(int person) {
    budget.spend(roster.starts[person + 1] - roster.starts[person]);
    for (int slot = roster.starts[person]; slot < roster.starts[person + 1]; slot++) {
      int skill = roster.byPerson[slot];
      if (used[skill]) {
        reach(roles.count + person, roster.suitedRoles[skill], roster.accuracies[skill] - 1, skill);
      }
    }
  }

  private void reach(int from, int to, double cost, int arrival) {
    double distance = distances[from] + Math.max(0, cost + potentials[from] - potentials[to]);
    if (distance < distances[to]) {
      if (distances[to] == Double.POSITIVE_INFINITY) {
        reached.add(to);
      }
      distances[to] = distance;
      arrivals[to] = arrival;
      heap.push(distance, to);
    }
  }

  private void augment(int source, int end) {
    for (int at = 0; at < reached.size(); at++) {
      potentials[reached.get(at)] += Math.min(0, distances[reached.get(at)] - distances[end]);
    }
    loads[end - roles.count]++;
    for (int vertex = end; vertex != source; ) {
      int arrival = arrivals[vertex];
      if (arrival == FROM_LATER_ROLE) {
        passed[++vertex]++;
      } else if (arrival == FROM_EARLIER_ROLE) {
        passed[vertex--]--;
      } else {
        used[arrival] = vertex >= roles.count;
        vertex = used[arrival] ? roster.suitedRoles[arrival] : roles.count + roster.people[arrival];
      }
    }
  }
}
