package convene.solver.path;

import org.jspecify.annotations.Nullable;

/**
 * A route in the queue of a {@link ParetoSearch}.
 *
 * @param next if not null, a leg that is to be added once it is worth reading
 * @param length with that leg
 * @param estimate the least length at which it can reach a target of these {@code groups}
 */
record Waiting(Route route, @Nullable Leg next, double length, double estimate, int groups)
    implements Comparable<Waiting> {

  /** Of equal estimates, the one with least left to go comes first, then the earliest. */
  @Override
  public int compareTo(Waiting other) {
    int order = Double.compare(estimate, other.estimate);
    if (order == 0) {
      order = Double.compare(other.length, length);
    }
    return order == 0 ? route.arrival().compareTo(other.route.arrival()) : order;
  }
}
