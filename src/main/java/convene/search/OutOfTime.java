package convene.search;

/** Unwinds a search whose time is up, to the place that knows its best answer and bound. */
public final class OutOfTime extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Has no stack trace, because it is control flow. */
  public OutOfTime() {
    super("the time limit ran out", null, false, false);
  }
}
