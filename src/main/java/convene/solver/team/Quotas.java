package convene.solver.team;

import com.carrotsearch.hppc.IntArrayList;
import convene.search.Budget;
import convene.search.EarlierRows;
import convene.search.Memory;
import java.util.Arrays;
import java.util.List;

/**
 * What the earlier rows leave to the next: of each row's members, the required ones aside, it may
 * hold the share {@code maxOverlap}, and never all. It also tallies one team against that.
 */
final class Quotas {
  private final Budget budget;
  private final EarlierRows rows;
  private final int[] most;
  private final int[] room;

  // Each person's rows, chained from the newest. A link is one more than its place.
  private final int[] newestLinks;
  private final IntArrayList linkRows;
  private final IntArrayList earlierLinks;

  private int exceeded;

  Quotas(TeamProblem problem, List<Team> earlier, Memory memory, Budget budget) {
    this.budget = budget;
    rows = new EarlierRows(problem.maxOverlap(), memory, budget);
    most = memory.ints(earlier.size());
    room = memory.ints(earlier.size());
    newestLinks = memory.ints(problem.roster().personCount);
    linkRows = memory.intList();
    earlierLinks = memory.intList();
    for (Team team : earlier) {
      budget.spend(16L * team.members().length);
      memory.reserveArray(team.members().length, Integer.BYTES);
      int[] people =
          Arrays.stream(team.members())
              .filter(person -> !holds(problem.required(), person))
              .toArray();
      most[rows.count()] = mostOf(problem, people.length);
      for (int person : people) {
        linkRows.add(rows.count());
        earlierLinks.add(newestLinks[person]);
        newestLinks[person] = linkRows.size();
      }
      rows.add(people);
    }
  }

  /** Whether one team may follow another. It spends nothing, and so works when time is up. */
  static boolean allow(TeamProblem problem, Team earlier, Team later) {
    int required = problem.required().length;
    long common = Arrays.stream(later.members()).filter(p -> holds(earlier.members(), p)).count();
    return common - required <= mostOf(problem, earlier.members().length - required);
  }

  private static int mostOf(TeamProblem problem, int people) {
    return Math.min(people - 1, (int) EarlierRows.allowance(problem.maxOverlap(), people));
  }

  private static boolean holds(int[] sorted, int person) {
    return Arrays.binarySearch(sorted, person) >= 0;
  }

  int count() {
    return most.length;
  }

  int[] people(int row) {
    return rows.get(row).items();
  }

  /** The most of a row's people that a team may hold; below 0 if no team can follow it. */
  int most(int row) {
    return most[row];
  }

  boolean binds(int person) {
    return newestLinks[person] > 0;
  }

  /** Begins a tally with the first {@code size} of these people, and tells if they keep all. */
  boolean tally(int[] people, int size) {
    budget.spend(2L * most.length + size);
    exceeded = 0;
    for (int row = 0; row < most.length; row++) {
      room[row] = most[row];
      exceeded += most(row) < 0 ? 1 : 0;
    }
    for (int at = 0; at < size; at++) {
      tally(people[at]);
    }
    return exceeded == 0;
  }

  void tally(int person) {
    for (int link = newestLinks[person]; link > 0; link = earlierLinks.get(link - 1)) {
      budget.spend(2);
      exceeded += --room[linkRows.get(link - 1)] < 0 ? 1 : 0;
    }
  }

  /** Whether the tally can take this person too. */
  boolean hasRoomFor(int person) {
    for (int link = newestLinks[person]; link > 0; link = earlierLinks.get(link - 1)) {
      budget.spend(2);
      if (room[linkRows.get(link - 1)] <= 0) {
        return false;
      }
    }
    return true;
  }
}
