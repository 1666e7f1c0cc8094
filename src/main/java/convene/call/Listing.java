package convene.call;

import java.util.Optional;

/** The rows of a lazy stream, made one at a time on the thread that owns the transaction. */
@FunctionalInterface
public interface Listing<R> {
  /** The next row, or nothing at the end. */
  Optional<R> next();

  /** Frees what the listing holds. It is called once, whether or not the end was reached. */
  default void close() {}
}
