package convene.solver.trust;

import com.carrotsearch.hppc.IntArrayList;
import convene.search.Budget;

/** The people whom a chain from the source can pass, read only as far as the caller can afford. */
final class Region {
  /** By number, which is the order in which they were met; the source is first. */
  final IntArrayList people;

  private final TrustGraph graph;
  private final int maxHops;
  private final Budget budget;
  private final IntArrayList depths;

  /** Per person, their number plus one. */
  private final IntArrayList numbers;

  private int expanded;
  private long arcs;

  Region(TrustGraph graph, int source, int maxHops, Budget budget) {
    this.graph = graph;
    this.maxHops = maxHops;
    this.budget = budget;
    people = budget.memory().intList();
    depths = budget.memory().intList();
    numbers = budget.memory().intList();
    meet(source, 0);
  }

  /** Reads on, and tells whether the whole region has no more than so many people and arcs. */
  boolean fitsIn(long mostPeople, long mostArcs) {
    for (; people.size() <= mostPeople && arcs <= mostArcs; expanded++) {
      if (expanded == people.size() || depth(expanded) == maxHops) {
        return true;
      }
      for (int far : graph.arcs(people.get(expanded), true).far()) {
        budget.spend(2);
        arcs++;
        if (number(far) < 0) {
          meet(far, depth(expanded) + 1);
        }
      }
    }
    return false;
  }

  long arcs() {
    return arcs;
  }

  /** A person's number, or -1. */
  int number(int person) {
    return person < numbers.size() ? numbers.buffer[person] - 1 : -1;
  }

  /** The fewest hops from the source. It never falls as the number rises. */
  int depth(int number) {
    return depths.get(number);
  }

  private void meet(int person, int depth) {
    people.add(person);
    depths.add(depth);
    numbers.resize(Math.max(numbers.size(), person + 1));
    numbers.set(person, people.size());
  }
}
