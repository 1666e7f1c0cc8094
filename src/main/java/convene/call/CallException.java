package convene.call;

import convene.search.BadInput;

/**
 * A failure that the caller can act on. Its message names the cause and the remedy; the procedure's
 * name is put in front as it leaves the call. It has no cause, because Neo4j would show only that.
 */
public final class CallException extends BadInput {
  private static final long serialVersionUID = 1L;

  public CallException(String message) {
    super(message);
  }
}
