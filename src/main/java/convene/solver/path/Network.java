package convene.solver.path;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The legs that lie within a question's time window, without loops. They are asked for stop by
 * stop, so that a storage need read only those that a search comes near.
 */
public interface Network {

  /**
   * The legs from a stop, by departure. A storage may give null rather than read more than {@code
   * most} records.
   */
  @Nullable List<Leg> leaving(int stop, long most);

  default List<Leg> leaving(int stop) {
    return Objects.requireNonNull(leaving(stop, Long.MAX_VALUE));
  }

  /** The legs to a stop, in any order; or null, as for {@link #leaving(int, long)}. */
  @Nullable List<Leg> arriving(int stop, long most);

  /** How many records and values have been read so far. */
  long reads();
}
