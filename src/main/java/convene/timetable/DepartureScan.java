package convene.timetable;

import convene.search.Shortcut;
import convene.store.Link;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongPredicate;

/**
 * One scan of all legs, in place of reading them stop by stop. A scan takes about a fifth of the
 * time per leg, so it pays once a search has spread over much of the timetable.
 */
public final class DepartureScan {
  /**
   * A scan is tried once one leg in this many has been read: such a search mostly goes much
   * further.
   */
  private static final int SHARE = 12;

  /** A scan gives up where there are this many times as many legs as their ids suggested. */
  private static final int MISJUDGED = 4;

  private final Timetable timetable;
  private final Shortcut shortcut;
  private final int leastMet;
  private long met;
  private long highestId;
  private boolean tried;

  /** No scan is tried before {@code leastMet} legs were read, as their ids tell how many exist. */
  public DepartureScan(Timetable timetable, Shortcut shortcut, int leastMet) {
    this.timetable = timetable;
    this.shortcut = shortcut;
    this.leastMet = leastMet;
  }

  /** Takes note of a leg that was read at a stop. */
  public void note(Link leg) {
    met++;
    highestId = Math.max(highestId, leg.id());
  }

  /** The legs that were read at stops. One that was read from both ends counts twice. */
  public long met() {
    return met;
  }

  /**
   * Returns true at most once: when it has just shown every leg to the visitor. It gives up at a
   * bad value, which is an error only if the search comes to it.
   */
  public boolean runIfWorthIt(Consumer<Link> visitor) {
    return tryIfWorthIt(
        most -> timetable.scale.tryOut(() -> timetable.legs.scanAtMost(most, visitor)));
  }

  /** The same for a scan of the caller's own, which is told after how many legs to give up. */
  public boolean tryIfWorthIt(LongPredicate scan) {
    return tryAfter(
        Math.max(leastMet, highestId / SHARE),
        () -> scan.test(MISJUDGED * SHARE * Math.max(met, leastMet)));
  }

  /** The same for a scan that pays once so many legs have been read. */
  public boolean tryAfter(long legs, BooleanSupplier scan) {
    if (tried || !shortcut.isTaken(met >= legs)) {
      return false;
    }
    tried = true;
    return scan.getAsBoolean();
  }
}
