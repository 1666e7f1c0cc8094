package convene.gtfs;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The line that names a file's columns, and the separator that it uses. */
record Header(int line, char separator, List<String> names) {
  private static final Header NONE = new Header(1, ',', List.of());
  private static final int SEARCHED_CHARACTERS = 1 << 16;
  private static final int SEARCHED_LINES = 50;
  private static final char[] SEPARATORS = {',', ';', '\t', '|'};

  /** Finds the first line with all required columns, and leaves the reader at its start. */
  static Header find(BufferedReader in, String file, List<String> required) throws IOException {
    var start = CharBuffer.allocate(SEARCHED_CHARACTERS);
    in.mark(SEARCHED_CHARACTERS + 1);
    while (start.hasRemaining()) {
      if (in.read(start) < 0) {
        break;
      }
    }
    in.reset();
    String text = start.flip().toString();
    if (text.chars().allMatch(c -> Quoting.isPadding((char) c))) {
      return NONE;
    }
    List<String> lines = text.lines().limit(SEARCHED_LINES).toList();
    Header nearest = NONE;
    for (int i = 0; i < lines.size(); i++) {
      for (char separator : SEPARATORS) {
        String[] cells = lines.get(i).split(Pattern.quote(String.valueOf(separator)), -1);
        var header = new Header(i + 1, separator, Arrays.stream(cells).map(Header::name).toList());
        if (header.lacks(required).size() < nearest.lacks(required).size()) {
          nearest = header;
        }
      }
    }
    if (!nearest.lacks(required).isEmpty()) {
      throw Refusal.at(
          file,
          nearest.line,
          "the header lacks "
              + String.join(", ", nearest.lacks(required))
              + "; name the columns as GTFS does, with commas, semicolons or tabs between them");
    }
    for (int skipped = 1; skipped < nearest.line; skipped++) {
      in.readLine();
    }
    return nearest;
  }

  /** As GTFS spells it: "Stop ID" is stop_id. */
  static String name(String cell) {
    return Table.trim(cell.replace('"', ' ')).toLowerCase(Locale.ROOT).replaceAll("[\\h-]+", "_");
  }

  private List<String> lacks(List<String> required) {
    return required.stream().filter(name -> !names.contains(name)).toList();
  }
}
