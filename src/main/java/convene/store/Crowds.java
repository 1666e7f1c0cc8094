package convene.store;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import convene.graph.Neighbourhoods;
import convene.search.Budget;
import convene.search.Shortcut;
import convene.store.Adjacency.Around;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The links that run through large connectors alone, as the crowds of {@link Neighbourhoods}.
 *
 * <p>Where one shared connector makes a link, each large one is a crowd. Where it matters how many
 * are shared, each combination that some node has gives further crowds: per connector, those of its
 * members who share enough of the combination.
 */
final class Crowds {
  /** Fewer members are listed as neighbours, which costs their pairs but spares the bookkeeping. */
  private static final int LEAST_MEMBERS = 128;

  private static final int ENTRY_BYTES = 160;

  private record Crowd(int connector, int[] members, double[] lengths) {}

  private final Nodes nodes;
  private final Budget budget;
  private final Adjacency adjacency;
  private final Distance distance;
  private final int minShared;
  private final List<Crowd> crowds = new ArrayList<>();
  private final Map<Integer, Integer> byConnector = new HashMap<>();
  private final Map<IntArrayList, int[]> byCombination = new HashMap<>();

  Crowds(Store store, Adjacency adjacency, Distance distance, int minShared) {
    this.nodes = store.graphNodes();
    this.budget = store.budget();
    this.adjacency = adjacency;
    this.distance = distance;
    this.minShared = minShared;
  }

  /** Whether it matters how many connectors two nodes share. */
  boolean needCounting() {
    return minShared > 1 || distance.countsWays();
  }

  boolean isLarge(int connector) {
    return adjacency.around(connector).neighbours().length >= Shortcut.CROWDS.from(LEAST_MEMBERS);
  }

  int[] largeConnectors(int node) {
    var large = new IntArrayList(0);
    for (int other : adjacency.around(node).neighbours()) {
      budget.spend(1);
      if (nodes.isConnector(other) && isLarge(other)) {
        large.add(other);
      }
    }
    return large.toArray();
  }

  int[] of(int node) {
    int[] large = largeConnectors(node);
    return large.length == 0
        ? large
        : byCombination.computeIfAbsent(IntArrayList.from(large), key -> crowdsOf(large));
  }

  int[] members(int crowd) {
    return crowds.get(crowd).members();
  }

  /** Without weights, a link's whole length lies in the way out. */
  double[] lengthsInto(int node) {
    Around own = adjacency.around(node);
    return Arrays.stream(of(node))
        .mapToDouble(
            crowd ->
                distance.weight() == null
                    ? 0
                    : own.lengths()[own.place(crowds.get(crowd).connector())])
        .toArray();
  }

  double[] lengthsOutOf(int crowd) {
    return crowds.get(crowd).lengths();
  }

  private int[] crowdsOf(int[] large) {
    budget.memory().reserve(ENTRY_BYTES + 3L * Integer.BYTES * large.length);
    var numbers = new IntArrayList();
    for (int i = 0; i < large.length && minShared == 1; i++) {
      Around all = adjacency.around(large[i]);
      numbers.add(
          byConnector.computeIfAbsent(
              large[i], connector -> add(connector, all.neighbours(), all.lengths())));
    }
    if (needCounting() && large.length >= Math.max(2, minShared)) {
      addThoseSharingSeveral(large, numbers);
    }
    return numbers.toArray();
  }

  /** Whoever shares two connectors shares one that is not the largest, so that need not be read. */
  private void addThoseSharingSeveral(int[] large, IntArrayList numbers) {
    Around[] bySize =
        Arrays.stream(large)
            .mapToObj(adjacency::around)
            .sorted(Comparator.comparingInt(all -> -all.neighbours().length))
            .toArray(Around[]::new);
    var shared = new IntIntHashMap();
    for (int i = 1; i < bySize.length; i++) {
      for (int member : bySize[i].neighbours()) {
        budget.spend(16);
        shared.putOrAdd(member, bySize[0].place(member) < 0 ? 1 : 2, 1);
      }
    }
    int[] enough =
        Arrays.stream(shared.keys().toArray())
            .filter(n -> shared.get(n) >= Math.max(2, minShared))
            .sorted()
            .toArray();
    for (int connector : large) {
      Around all = adjacency.around(connector);
      budget.spend(32L * enough.length);
      int[] members = Arrays.stream(enough).filter(member -> all.place(member) >= 0).toArray();
      double[] lengths = budget.memory().doubles(members.length);
      budget.memory().reserveArray(members.length, Integer.BYTES);
      Arrays.setAll(
          lengths,
          i ->
              distance.countsWays()
                  ? 1.0 / shared.get(members[i])
                  : all.lengths()[all.place(members[i])]);
      numbers.add(add(connector, members, lengths));
    }
  }

  private int add(int connector, int[] members, double[] lengths) {
    budget.memory().reserve(ENTRY_BYTES);
    crowds.add(new Crowd(connector, members, lengths));
    return crowds.size() - 1;
  }
}
