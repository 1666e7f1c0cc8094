package convene.solver.path;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The legs that leave within a question's window, without loops. They are asked for stop by stop,
 * so that a storage need read only those that a search comes near. Callers must not change the
 * arrays.
 */
public interface Network {
  /** Below this many, finding out that a stop is a hub costs about as much as reading it. */
  int HUB_LEGS = 512;

  Legs legs();

  /**
   * The legs from a stop, by departure. A storage may give null rather than read more than {@code
   * most} records.
   */
  int @Nullable [] leaving(int stop, long most);

  default int[] leaving(int stop) {
    return Objects.requireNonNull(leaving(stop, Long.MAX_VALUE));
  }

  /**
   * Some legs from a stop, by departure, for which nothing is read: at least those to the stops
   * whose {@link #arriving} legs were given. Once {@link #leaving} has given them, they are all.
   */
  default int[] leavingKnown(int stop) {
    return leaving(stop);
  }

  /** The legs to a stop, in any order; or null, as for {@link #leaving(int, long)}. */
  int @Nullable [] arriving(int stop, long most);

  /** Whether a leg of its {@link #legs} is one of its own. */
  default boolean has(int leg) {
    return true;
  }

  /** How many records and values have been read so far. */
  long reads();
}
