package convene.store;

import convene.call.Range;
import org.jspecify.annotations.Nullable;

/**
 * How far apart a link puts its ends.
 *
 * @param weight the property that says so; without one, each link is 1
 * @param strength whether more is closer: a weight then counts as its reciprocal, and without a
 *     weight, so does the number of ways in which two nodes are linked
 */
public record Distance(@Nullable Property weight, boolean strength) {
  public static final Distance HOPS = new Distance(null, false);

  /** The least strength whose reciprocal is in {@link Range#NON_NEGATIVE}. */
  private static final double WEAKEST = 1e-100;

  /** Infinite for a strength of 0, which is no link. */
  double of(Link link) {
    if (weight == null) {
      return 1;
    }
    double amount = weight.amount(link);
    if (strength && amount > 0 && amount < WEAKEST) {
      throw weight.refuse(link, amount, "0 or at least 1e-100, as weightMeaning is 'strength'");
    }
    return strength ? 1 / amount : amount;
  }

  void readAhead(Link link) {
    if (weight != null) {
      link.readAhead(weight);
    }
  }

  /** Whether it rests on the number of ways. */
  boolean countsWays() {
    return strength && weight == null;
  }
}
