package convene.solver.trust;

import org.jspecify.annotations.Nullable;

/**
 * A path between one end of the question and a person, as the paper's forward and backward local
 * paths are. It shares all but its last arc with the path that it grew from.
 *
 * @param roleSum over everyone on it who is neither the source nor the target
 * @param between how many those are
 */
record LocalPath(
    int person,
    int arc,
    @Nullable LocalPath shorter,
    int hops,
    double trust,
    double intimacy,
    double roleSum,
    int between) {
  static final int BYTES = 64;

  static LocalPath at(int end) {
    return new LocalPath(end, -1, null, 0, 1, 1, 0, 0);
  }

  /** This path and one more arc. A person who completes the chain adds no role. */
  LocalPath then(int nextArc, int next, boolean completes, TrustGraph graph) {
    return new LocalPath(
        next,
        nextArc,
        this,
        hops + 1,
        trust * graph.trust(nextArc),
        intimacy * graph.intimacy(nextArc),
        completes ? roleSum : roleSum + graph.role(next),
        completes ? between : between + 1);
  }

  boolean passes(int someone) {
    for (LocalPath part = this; part != null; part = part.shorter) {
      if (part.person == someone) {
        return true;
      }
    }
    return false;
  }

  /** The arcs from the source to the target of a whole chain, grown from the one or the other. */
  int[] arcs(boolean grownFromSource) {
    int[] arcs = new int[hops];
    for (LocalPath part = this; part != null && part.hops > 0; part = part.shorter) {
      arcs[grownFromSource ? part.hops - 1 : hops - part.hops] = part.arc;
    }
    return arcs;
  }
}
