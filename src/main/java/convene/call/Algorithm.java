package convene.call;

import java.util.Locale;

/** Which solver answers a call. */
public enum Algorithm {
  /** The best answer, with proof. */
  EXACT,
  /** The paper's algorithm alone. */
  PUBLISHED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
