package convene.solver.path;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The legs that leave within a question's window, without loops. They are asked for stop by stop,
 * so that a storage need read only those that a search comes near. Callers must not change the
 * arrays.
 */
public interface Network {
  /**
   * A stop with more legs than this is a hub. With a lower figure, finding out that a stop is a hub
   * would cost about as much as reading its legs.
   */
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
   * Those legs from a stop that can be given without reading, by departure. They include every leg
   * to a stop whose {@link #arriving} legs were read, and all legs once {@link #leaving} has read
   * them.
   */
  default int[] leavingKnown(int stop) {
    return leaving(stop);
  }

  /** The legs to a stop, in any order; or null, as for {@link #leaving(int, long)}. */
  int @Nullable [] arriving(int stop, long most);

  /** Whether all of it is in memory, so that {@link #arriving} costs nothing. */
  default boolean isLoaded() {
    return false;
  }

  /** Whether a leg belongs to this network, which may have only some of the {@link #legs}. */
  default boolean has(int leg) {
    return true;
  }

  /** How many records and values have been read so far. */
  long reads();
}
