package convene.call;

import org.jspecify.annotations.Nullable;

/** The numbers that a property or a key may hold. None holds NaN or an infinity. */
public enum Range {
  UNIT(1, "a number from 0 to 1"),
  /** Capped so that no sum of such numbers can overflow. */
  NON_NEGATIVE(1e100, "a number from 0 to 1e100");

  private final double most;
  private final String words;

  Range(double most, String words) {
    this.most = most;
    this.words = words;
  }

  /** The value as a double, or NaN if it is not a number of this range. */
  public double admit(@Nullable Object value) {
    if (value instanceof Number number) {
      double amount = number.doubleValue();
      if (amount >= 0 && amount <= most) {
        return Math.abs(amount); // -0.0 would sort before 0.0
      }
    }
    return Double.NaN;
  }

  public String words() {
    return words;
  }
}
