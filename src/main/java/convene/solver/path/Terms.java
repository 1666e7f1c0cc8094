package convene.solver.path;

import convene.time.Time;
import convene.time.TimeScale;
import java.util.Set;

/**
 * What a question asks of each route, beside its limits.
 *
 * @param from the earliest departure, or {@link Time#EARLIEST}
 * @param to the latest arrival, or {@link Time#LATEST}
 * @param traits what the legs have that a search must heed
 * @param transferPenalty what each transfer adds to the cost
 */
public record Terms(
    Objective objective,
    TimeScale scale,
    Time from,
    Time to,
    int maxTransfers,
    Set<Trait> traits,
    double transferPenalty) {
  public static final int ANY_TRANSFERS = Integer.MAX_VALUE;

  /** Something that legs or stops may have. */
  public enum Trait {
    TIMES,
    /** Without these, each leg has length 1. */
    LENGTHS,
    TRIPS,
    TRANSFER_TIMES,
    BOARDING_RULES,
    ALIGHTING_RULES
  }

  /** With transfers that cost nothing. */
  public Terms(
      Objective objective,
      TimeScale scale,
      Time from,
      Time to,
      int maxTransfers,
      Set<Trait> traits) {
    this(objective, scale, from, to, maxTransfers, traits, 0);
  }

  public Terms withMaxTransfers(int most) {
    return new Terms(objective, scale, from, to, most, traits, transferPenalty);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Whether two routes of one cost can differ in anything that settles a tie. */
  boolean hasTies() {
    return has(Trait.TIMES) || has(Trait.LENGTHS) || has(Trait.TRIPS);
  }
}
