package convene.time;

/**
 * A point in time, wide enough for any 64-bit integer, fraction or nanosecond. Solvers only compare
 * times, so the units are up to whoever makes them.
 *
 * @param whole decides the order
 * @param part decides the order where {@code whole} is equal
 */
public record Time(long whole, double part) implements Comparable<Time> {
  public static final Time EARLIEST = new Time(Long.MIN_VALUE, Double.NEGATIVE_INFINITY);
  public static final Time ZERO = new Time(0, 0);
  public static final Time LATEST = new Time(Long.MAX_VALUE, Double.POSITIVE_INFINITY);

  public boolean isAfter(Time other) {
    return whole > other.whole || (whole == other.whole && part > other.part);
  }

  @Override
  public int compareTo(Time other) {
    return isAfter(other) ? 1 : other.isAfter(this) ? -1 : 0;
  }
}
