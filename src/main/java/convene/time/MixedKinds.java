package convene.time;

import convene.search.BadInput;

/** Two values of one call cannot be put on one scale. The message is for the user. */
public final class MixedKinds extends BadInput {
  private static final long serialVersionUID = 1L;

  MixedKinds(String message) {
    super(message);
  }
}
