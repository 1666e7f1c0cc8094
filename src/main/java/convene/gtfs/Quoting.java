package convene.gtfs;

import java.io.IOException;
import java.io.Reader;

/**
 * Stands before the CSV parser, which would take a padded quote as text, and an open one as closed
 * by the file's end. It drops the padding around quotes, and refuses stray quotes and long cells.
 */
final class Quoting extends Reader {
  private static final int MOST_CHARACTERS = 65_536;
  private static final String REMEDY = "put the whole cell in quotes, and double each quote in it";

  private enum State {
    BEFORE_CELL,
    PLAIN,
    QUOTED,
    AT_QUOTE,
    CLOSED
  }

  private final Reader in;
  private final String file;
  private final char separator;
  private State state = State.BEFORE_CELL;
  private char previous;
  private long line;
  private long cellLine;
  private int cellLength;

  Quoting(Reader in, String file, char separator, long firstLine) {
    this.in = in;
    this.file = file;
    this.separator = separator;
    line = firstLine;
    cellLine = firstLine;
  }

  static boolean endsLine(char c, char previous) {
    return c == '\r' || (c == '\n' && previous != '\r');
  }

  /** Also no-break spaces, the byte-order mark, and the mark that ends a DOS file. */
  static boolean isPadding(char c) {
    return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  @Override
  public int read(char[] block, int offset, int length) throws IOException {
    int kept = 0;
    while (kept == 0 && length > 0) {
      int count = in.read(block, offset, length);
      if (count < 0) {
        if (state == State.QUOTED) {
          throw Refusal.at(file, cellLine, "a quote is never closed; " + REMEDY);
        }
        return count;
      }
      for (int i = offset; i < offset + count; i++) {
        if (keeps(block[i])) {
          block[offset + kept++] = block[i];
        }
      }
    }
    return kept;
  }

  private boolean keeps(char c) {
    line += endsLine(c, previous) ? 1 : 0;
    previous = c;
    if (state != State.QUOTED && (c == separator || c == '\n' || c == '\r')) {
      state = State.BEFORE_CELL;
      cellLine = line;
      cellLength = 0;
      return true;
    }
    if (++cellLength > MOST_CHARACTERS) {
      throw Refusal.at(
          file,
          cellLine,
          "a cell has more than "
              + Refusal.show(MOST_CHARACTERS)
              + " characters; shorten it, or close its quote");
    }
    state = after(c);
    return state != State.BEFORE_CELL && state != State.CLOSED;
  }

  private State after(char c) {
    return switch (state) {
      case BEFORE_CELL -> c == '"' ? State.QUOTED : isPadding(c) ? state : State.PLAIN;
      case PLAIN -> state;
      case QUOTED -> c == '"' ? State.AT_QUOTE : state;
      case AT_QUOTE -> c == '"' ? State.QUOTED : closed(c);
      case CLOSED -> closed(c);
    };
  }

  private State closed(char c) {
    if (!isPadding(c)) {
      throw Refusal.at(file, cellLine, "text follows a closing quote; " + REMEDY);
    }
    return State.CLOSED;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
