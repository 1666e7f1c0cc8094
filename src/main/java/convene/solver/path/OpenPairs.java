package convene.solver.path;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import convene.search.Budget;
import java.util.ArrayList;
import java.util.List;

/**
 * The pairs whose shortest route is not yet known. Their targets are put in groups, so that the
 * routes of a source can be steered towards just the groups that it still lacks.
 */
final class OpenPairs {
  /** Up to so many targets are each a group. More are all one, as each group costs a search. */
  static final int MOST_GROUPS = Integer.SIZE;

  private static final int END_BYTES = 32;

  private static final class End {
    boolean target;

    /** For a target that is a group by itself: that group's bit. */
    int ownGroup;

    /** For a source: how many targets it lacks, and a bit for each group that may hold one. */
    int lacking;

    int groups = LeastSum.ALL_GROUPS;
  }

  private final PairQuery query;
  private final int mostGroups;
  private final Budget budget;
  private final PerStop<End> ends;
  private final LongIntHashMap paired;

  OpenPairs(PairQuery query, int mostGroups, Budget budget) {
    this.mostGroups = mostGroups;
    this.query = query;
    this.budget = budget;
    this.ends = new PerStop<>(budget.memory(), END_BYTES);
    this.paired = budget.memory().longIntMap();
  }

  void openAll() {
    for (int target : query.targets()) {
      budget.spend(16);
      end(target).target = true;
    }
    for (int source : query.sources()) {
      budget.spend(16);
      end(source).lacking = query.targets().length;
    }
  }

  boolean isTarget(int stop) {
    End end = ends.get(stop);
    return end != null && end.target;
  }

  /** A source that has its shortest route to every target has nothing left to find. */
  boolean isDone(int source) {
    return end(source).lacking == 0;
  }

  int groups(int source) {
    return end(source).groups;
  }

  /** Takes a route as the shortest between its ends, and says whether they were an open pair. */
  boolean close(Route shortest) {
    if (!isTarget(shortest.stop()) || !paired.putIfAbsent(shortest.ends(), 0)) {
      return false;
    }
    End source = end(shortest.source());
    source.lacking--;
    source.groups &= ~end(shortest.stop()).ownGroup;
    return true;
  }

  /** Groups anew the targets that these sources lack. Group i has the bit {@code 1 << i}. */
  List<IntArrayList> regroup(int[] sources) {
    var open = new IntArrayList();
    for (int target : query.targets()) {
      end(target).ownGroup = 0;
      for (int source : sources) {
        if (lacks(source, target)) {
          open.add(target);
          break;
        }
      }
    }
    boolean apart = open.size() <= mostGroups;
    var groups = new ArrayList<IntArrayList>();
    for (int i = 0; apart && i < open.size(); i++) {
      end(open.get(i)).ownGroup = 1 << i;
      groups.add(IntArrayList.from(open.get(i)));
    }
    for (int source : sources) {
      end(source).groups = LeastSum.ALL_GROUPS;
      for (int i = 0; i < groups.size(); i++) {
        end(source).groups &= lacks(source, open.get(i)) ? LeastSum.ALL_GROUPS : ~(1 << i);
      }
    }
    return apart ? groups : List.of(open);
  }

  private boolean lacks(int source, int target) {
    budget.spend(4);
    return source != target && !paired.containsKey(Route.ends(source, target));
  }

  private End end(int stop) {
    End end = ends.get(stop);
    if (end == null) {
      end = new End();
      ends.put(stop, end);
    }
    return end;
  }
}
