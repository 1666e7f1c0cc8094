package convene.search;

import java.util.concurrent.atomic.AtomicLong;

/** Budgets for running solvers without a database. */
public final class Budgets {
  private Budgets() {}

  public static Budget unlimited() {
    return millis(Long.MAX_VALUE);
  }

  public static Budget millis(long limit) {
    return new Budget(new CountingHost(), limit);
  }

  /** Runs out of time at exactly the given call of {@link Budget#spend}, counted from 1. */
  public static Budget cutAtStep(long step) {
    return new Budget(new CountingHost(), new AtomicLong()::getAndIncrement, step, 1);
  }
}
