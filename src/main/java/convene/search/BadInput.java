package convene.search;

/**
 * A value that the call cannot use. A search that reads ahead of its needs gives that up when it
 * meets one, so that only a value which the question itself comes to can fail the call.
 */
public abstract class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The message is for the user. */
  protected BadInput(String message) {
    super(message);
  }
}
