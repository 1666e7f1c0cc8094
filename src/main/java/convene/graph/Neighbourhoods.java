package convene.graph;

/**
 * A graph without loops, whose links may be read or computed only when asked for. It is undirected,
 * except as {@link Hops} sees it, which also takes arcs and repeats.
 */
@FunctionalInterface
public interface Neighbourhoods {

  /** The neighbours of a vertex, each once. The caller must not change the array. */
  int[] of(int vertex);
}
