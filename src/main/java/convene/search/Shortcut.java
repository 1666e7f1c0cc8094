package convene.search;

import org.jspecify.annotations.Nullable;

/**
 * A faster way to the same result, which is taken only where the data is large enough for it to
 * pay. It must change neither an answer nor an error. Tests force each shortcut on and off to check
 * that, and benchmarks do so to measure what it gains.
 */
public enum Shortcut {
  /** Keeps the members of a large connector as one set, and not as pairs. */
  CROWDS,
  /** Finds a label's nodes or a type's relationships by Neo4j's lookup index. */
  LOOKUP_INDEX,
  /** Re-checks a clique cover by one scan of all links. */
  COVER_SCAN,
  /** Takes the graph for cliques, in degeneracy order, from a copy that keeps it. */
  ORDERED_COPY,

  /** Bounds a part of a group search by a Lagrangian relaxation of the degree constraint. */
  DEGREE_BOUND,
  /** Bounds trust chains by all their qualities together. */
  TRUST_JOINT_BOUND,
  /** Searches routes only among the legs of ever longer detours. */
  LENGTH_REDUCTION,
  /** Searches for the earliest arrival only among the legs that one scan by departure catches. */
  ARRIVAL_REDUCTION,
  /** Reads the departures of all legs for a journey search by one scan, and not stop by stop. */
  DEPARTURE_SCAN,
  /**
   * On a copy, takes the legs from a list by departure, and narrows a journey search to those that
   * can matter.
   */
  SORTED_LEGS,
  /** On a copy, narrows the legs for one pair at once and in arrays, and not stop by stop. */
  HEAD_START,

  /** Among sorted legs, searches only those of the journeys that a relaxation expects as rows. */
  JOURNEY_SHORTLIST,

  /** Searches routes without their limits too. */
  SEARCH_WITHOUT_LIMITS,
  /** Leaves most legs of a hub unread. */
  HUBS,
  /** Among hubs, bounds a route's length by the completions that it can still afford. */
  JOINT_BOUNDS,
  /** Bounds the length of a route to one target by a Lagrangian relaxation of its limits. */
  LAGRANGIAN_BOUNDS,
  /** Searches for the pairs of one target after the other. */
  TARGET_BY_TARGET,
  /** Queues a leg with most of its values unread. */
  DEFERRED_READS,
  /** Searches for the least duration from the latest start back. */
  LATEST_START_FIRST,
  /** Settles a tie among many legs by transfers alone, before the rest. */
  TRANSFERS_FIRST,
  /** Settles the ties of all pairs of one source in one search. */
  SHARED_TIES,

  /** Searches for many pairs one source after the other, and so on several threads. */
  SOURCE_BY_SOURCE,

  /** Passes over the later runs of a line. */
  LATER_RUNS,
  /** Reads many of a leg's values in one go. */
  BULK_READS;

  /** Set by tests and benchmarks to force the shortcut on or off; otherwise null. */
  @SuppressWarnings("ImmutableEnumChecker")
  volatile @Nullable Boolean forced;

  /** Whether to take the shortcut: {@code pays}, unless a test forces it. */
  public boolean isTaken(boolean pays) {
    return forced == null ? pays : forced;
  }

  /** Whether a test wants it taken in full, however little it pays. */
  public boolean isForcedOn() {
    return Boolean.TRUE.equals(forced);
  }

  /** The input size from which to take the shortcut: {@code size}, unless a test forces it. */
  public int from(int size) {
    return forced == null ? size : forced ? 0 : Integer.MAX_VALUE;
  }
}
