package convene.solver.trust;

/** A directed graph without loops whose arcs and qualities may be read only when asked for. */
public interface TrustGraph {
  /**
   * The arcs at one person, numbered from {@code first}, with the person at the far end of each.
   */
  record Arcs(int first, int[] far) {}

  /** The arcs that leave a person, or else those that arrive. */
  Arcs arcs(int person, boolean leaving);

  /** Whether {@link #arcs} can answer without reading. */
  boolean hasRead(int person, boolean leaving);

  double trust(int arc);

  double intimacy(int arc);

  double role(int person);
}
