package convene.time;

/** Two values of one call cannot be put on one scale. The message is for the user. */
public final class MixedKinds extends RuntimeException {
  private static final long serialVersionUID = 1L;

  MixedKinds(String message) {
    super(message);
  }
}
