package convene.store;

import convene.call.Range;
import org.jspecify.annotations.Nullable;

/**
 * How far apart a link puts its ends.
 *
 * @param weight the property that says so; without one, each link is 1
 */
public record Distance(@Nullable Property weight) {
  public static final Distance HOPS = new Distance(null);

  double of(Link link) {
    return weight == null ? 1 : weight.number(link, Range.NON_NEGATIVE);
  }
}
