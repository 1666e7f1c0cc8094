package convene.graph;

import com.carrotsearch.hppc.IntArrayList;
import convene.search.Budget;
import convene.search.Memory;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The links among some vertices of a larger graph, renumbered from 0. A vertex's neighbours are
 * fetched when first needed, and kept as an ascending list and, on request, as a bit set.
 */
public final class InducedGraph implements Neighbourhoods {
  private final Neighbourhoods whole;
  private final int[] vertices;
  private final IntUnaryOperator numberOf;
  private final Budget budget;
  private final Memory memory;
  private final int[][] lists;
  private final long[][] rows;
  private final IntArrayList found;

  /**
   * Fetches nothing yet.
   *
   * @param vertices of {@code whole}, in their new order
   * @param numberOf the place in {@code vertices} of a vertex of {@code whole}; negative if none
   */
  public InducedGraph(
      Neighbourhoods whole,
      int[] vertices,
      IntUnaryOperator numberOf,
      Budget budget,
      Memory memory) {
    this.whole = whole;
    this.vertices = vertices;
    this.numberOf = numberOf;
    this.budget = budget;
    this.memory = memory;
    this.lists = new int[memory.reserveArray(vertices.length, Long.BYTES)][];
    this.rows = new long[memory.reserveArray(vertices.length, Long.BYTES)][];
    this.found = memory.intList();
  }

  public int size() {
    return vertices.length;
  }

  /** A new, empty set of this graph's vertices. */
  public long[] newSet() {
    return memory.longs(Bits.words(vertices.length));
  }

  @Override
  public int[] of(int vertex) {
    int[] list = lists[vertex];
    return list == null ? fetch(vertex) : list;
  }

  /** The neighbours as a bit set, which the caller must not change. */
  public long[] row(int vertex) {
    long[] row = rows[vertex];
    if (row == null) {
      row = newSet();
      for (int neighbour : of(vertex)) {
        Bits.add(row, neighbour);
      }
      budget.spend(row.length + lists[vertex].length);
      rows[vertex] = row;
    }
    return row;
  }

  /** How many neighbours are in the set. A vertex with few of them never gets a row for this. */
  public int countIn(int vertex, long[] set) {
    int[] list = of(vertex);
    budget.spend(Math.min(list.length, set.length));
    if (list.length >= set.length) {
      return Bits.countCommon(row(vertex), set);
    }
    int count = 0;
    for (int neighbour : list) {
      count += Bits.has(set, neighbour) ? 1 : 0;
    }
    return count;
  }

  private int[] fetch(int vertex) {
    int[] all = whole.of(vertices[vertex]);
    found.elementsCount = 0;
    for (int neighbour : all) {
      budget.spend(1);
      int number = numberOf.applyAsInt(neighbour);
      if (number >= 0) {
        found.add(number);
      }
    }
    memory.reserveArray(found.size(), Integer.BYTES);
    int[] list = found.toArray();
    Arrays.sort(list);
    lists[vertex] = list;
    return list;
  }
}
