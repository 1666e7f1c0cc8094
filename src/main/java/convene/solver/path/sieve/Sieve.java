package convene.solver.path.sieve;

import convene.search.Memory;
import convene.solver.path.Network;
import convene.solver.path.Obstacles;

/**
 * Narrows a network to the legs that can lie on a cheap route. It judges by one measure and ignores
 * all rules that only take routes away, which costs far less than the search that heeds them.
 */
@FunctionalInterface
public interface Sieve {
  /** A network that holds every route which costs no more than {@code reach}. */
  record Sifted(Network network, double reach, boolean isWhole) {
    public static Sifted whole(Network network) {
      return new Sifted(network, Double.POSITIVE_INFINITY, true);
    }
  }

  /**
   * Lets more legs through than the last time. In the end, the reach is infinite.
   *
   * @param least a reach that is known to be too short, or 0
   * @param enough a reach that is known to hold the answer, or infinity
   * @param memory counts what lives only as long as the result
   */
  Sifted widen(double least, double enough, Memory memory);

  /** Lets all legs through. */
  static Sieve none(Network network) {
    return (least, enough, memory) -> Sifted.whole(network);
  }

  /** Whether the search of what it gave last should leave off, as it now has a better way. */
  default boolean interrupts(Obstacles soFar) {
    return false;
  }
}
