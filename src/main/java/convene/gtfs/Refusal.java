package convene.gtfs;

import java.util.Locale;

/** Why a feed is not converted, in words that are shown to the user as they are. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int SHOWN_CHARACTERS = 60;

  Refusal(String message) {
    super(message);
  }

  static Refusal at(String file, long line, String cause) {
    return new Refusal(place(file, line) + ": " + cause);
  }

  static Refusal at(String file, long line, String column, String cause) {
    return new Refusal(place(file, line) + ", column " + column + ": " + cause);
  }

  static String place(String file, long line) {
    return file + ", line " + line;
  }

  /** Text from the feed, quoted, short, and without characters that would steer a terminal. */
  static String show(String text) {
    String brief =
        text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
    return "'" + brief.replaceAll("\\p{Cc}", "?") + "'";
  }

  static String show(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
