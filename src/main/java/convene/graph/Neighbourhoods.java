package convene.graph;

/** An undirected graph without loops, whose links may be read or computed only when asked for. */
@FunctionalInterface
public interface Neighbourhoods {

  /** The neighbours of a vertex, each once. The caller must not change the array. */
  int[] of(int vertex);
}
