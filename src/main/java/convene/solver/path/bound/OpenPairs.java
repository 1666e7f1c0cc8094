package convene.solver.path.bound;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongIntHashMap;
import convene.search.Budget;
import convene.search.Memory;
import convene.solver.path.PairQuery;
import convene.solver.path.Route;
import java.util.Arrays;
import java.util.List;

/**
 * The pairs whose best route is not yet known. Their targets are put in groups, so that the routes
 * of a source can be steered towards just the groups that it still lacks.
 */
public final class OpenPairs {
  /** Up to so many targets are each a group. More are all one, as each group costs a search. */
  public static final int MOST_GROUPS = Integer.SIZE;

  private static final int END_BYTES = 48;

  private static final class End {
    boolean target;

    /** For a target that is a group by itself: that group's bit. */
    int ownGroup;

    /**
     * For a source: how many more targets it may be paired with, and a bit for each group that may
     * hold one.
     */
    int lacking;

    int groups;
  }

  private final int mostGroups;

  /**
   * Whether a source may be left without some targets, any of which may still tie with its last.
   */
  private final boolean capped;

  private final Budget budget;
  private final LongIntHashMap paired;
  private final IntObjectHashMap<End> ends = new IntObjectHashMap<>();

  /** A storage numbers the targets early, so this spares most stops a lookup. */
  private int lastTarget;

  private IntArrayList grouped;
  private long pairs;

  public OpenPairs(PairQuery query, int mostGroups, Budget budget, Memory memory) {
    this.mostGroups = mostGroups;
    this.capped = query.perSource() < query.targets().length;
    this.budget = budget;
    this.paired = memory.longIntMap();
    memory.reserveArray((long) query.sources().length + query.targets().length, END_BYTES);
    for (int target : query.targets()) {
      end(target).target = true;
      lastTarget = Math.max(lastTarget, target);
    }
    for (int source : query.sources()) {
      end(source).lacking =
          Math.min(query.perSource(), query.targets().length - (isTarget(source) ? 1 : 0));
      pairs += end(source).lacking;
    }
    grouped = IntArrayList.from(query.targets());
    assignGroups(query.sources());
  }

  /** How many there were at first. */
  public long count() {
    return pairs;
  }

  public boolean isTarget(int stop) {
    End end = stop > lastTarget ? null : ends.get(stop);
    return end != null && end.target;
  }

  /** None for a source that has its best route to every target. */
  public int groups(int source) {
    return end(source).groups;
  }

  /** The groups for which a route that can end at this target has reason to go on. */
  public int groupsBeyond(int source, int target) {
    End end = end(source);
    return end.lacking == 1 && !capped && lacks(source, target)
        ? 0
        : end.groups & ~end(target).ownGroup;
  }

  int groupsOfAny(int[] sources) {
    return Arrays.stream(sources).map(this::groups).reduce(0, (some, more) -> some | more);
  }

  /** Takes note that nothing more is to be found between the ends of a route. */
  public void close(Route route) {
    if (paired.putIfAbsent(route.ends(), 0)) {
      End source = end(route.source());
      source.groups &= --source.lacking <= 0 ? 0 : ~end(route.stop()).ownGroup;
    }
  }

  /** Leaves open at most the pairs of these routes. */
  public void keepOnly(List<Route> routes) {
    var wanted = new IntIntHashMap();
    for (Route route : routes) {
      wanted.put(
          route.source(),
          wanted.get(route.source()) | (areApart() ? end(route.stop()).ownGroup : 1));
    }
    for (var end : ends) {
      end.value.groups &= wanted.get(end.key);
      end.value.lacking = end.value.groups == 0 ? 0 : end.value.lacking;
    }
  }

  IntArrayList groupedTargets() {
    return grouped;
  }

  /** Group i has the bit {@code 1 << i}. */
  List<IntArrayList> targetGroups() {
    return areApart() ? grouped.stream().mapToObj(IntArrayList::from).toList() : List.of(grouped);
  }

  /**
   * Where targets share one group, groups anew those that these sources lack, if they have become
   * half as many or few enough to be apart. Says whether it did.
   */
  boolean regroup(int[] sources) {
    if (areApart()) {
      return false;
    }
    var open = new IntArrayList();
    for (var target : grouped) {
      if (Arrays.stream(sources).anyMatch(source -> lacks(source, target.value))) {
        open.add(target.value);
      }
    }
    if (open.size() > Math.max(mostGroups, grouped.size() / 2)) {
      return false;
    }
    grouped = open;
    assignGroups(sources);
    return true;
  }

  private boolean areApart() {
    return grouped.size() <= mostGroups;
  }

  private void assignGroups(int[] sources) {
    for (int i = 0; areApart() && i < grouped.size(); i++) {
      end(grouped.get(i)).ownGroup = 1 << i;
    }
    for (int source : sources) {
      End end = end(source);
      end.groups = areApart() || end.lacking <= 0 ? 0 : 1;
      for (int i = 0; areApart() && i < grouped.size(); i++) {
        end.groups |= lacks(source, grouped.get(i)) ? 1 << i : 0;
      }
    }
  }

  private boolean lacks(int source, int target) {
    budget.spend(4);
    return source != target
        && end(source).lacking > 0
        && !paired.containsKey(Route.ends(source, target));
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
