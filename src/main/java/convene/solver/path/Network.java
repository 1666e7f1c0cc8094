package convene.solver.path;

import java.util.List;

/**
 * The legs that lie within a question's time window, without loops. They are asked for stop by
 * stop, so that a storage need read only those that a search comes near.
 */
public interface Network {

  /** The legs from a stop, by departure. */
  List<Leg> leaving(int stop);

  /** The legs to a stop, in any order. */
  List<Leg> arriving(int stop);

  /** How many records {@link #arriving} would have to read now; 0 if it has them at hand. */
  long unreadArriving(int stop);

  /** How many records have been read so far. */
  long reads();
}
