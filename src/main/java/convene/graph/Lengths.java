package convene.graph;

import com.carrotsearch.hppc.DoubleArrayList;

/** The lengths of the links of some {@link Neighbourhoods}, in the order in which those come. */
@FunctionalInterface
public interface Lengths {
  /** To each {@link Neighbourhoods#listed} neighbour. */
  double[] lengths(int vertex);

  /** Into each of the vertex's crowds. Of several ways to one neighbour, the shortest counts. */
  default double[] lengthsIntoCrowds(int vertex) {
    return DoubleArrayList.EMPTY_ARRAY;
  }

  /** On from a crowd to each of its members. */
  default double[] lengthsOutOf(int crowd) {
    throw new IllegalStateException("this graph has no crowds");
  }
}
