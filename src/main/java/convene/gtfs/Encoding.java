package convene.gtfs;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import convene.gtfs.Notes.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a file's encoding, and proves that all of the file decodes in it. */
final class Encoding {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** Stands for bytes that do not decode. Unicode keeps it out of all text. */
  private static final char UNDECODED = (char) 0xFFFF;

  /** What decoding a whole file showed. The line is that of the first fault, or 0. */
  private record Trial(long badLine, boolean beyondAscii) {}

  private Encoding() {}

  /** Unicode comes first; {@code codePage} serves a file that is not. */
  static Reader open(FeedFile file, @Nullable Charset codePage, Notes notes, Progress progress)
      throws IOException {
    Charset marked = marked(file, progress);
    Charset charset = Objects.requireNonNullElse(marked, UTF_8);
    Trial trial = decode(file, charset, progress);
    // Some UTF-8 beside faults is a mix of encodings, unless the user knows better.
    if (trial.badLine() > 0 && marked == null && (codePage != null || !trial.beyondAscii())) {
      charset = Objects.requireNonNullElse(codePage, WESTERN);
      trial = decode(file, charset, progress);
      if (codePage == null) {
        notes.add(Kind.CODE_PAGE, file.name());
      }
    }
    if (trial.badLine() > 0) {
      throw Refusal.at(
          file.name(),
          trial.badLine(),
          "this is not "
              + charset
              + " text; save the file as UTF-8, or name its code page with --encoding");
    }
    return new InputStreamReader(file.open("Reading", progress), charset);
  }

  /** By the byte-order mark, or by where the zero bytes of an ASCII first letter lie. */
  private static @Nullable Charset marked(FeedFile file, Progress progress) throws IOException {
    String start;
    try (InputStream in = file.open("Checking", progress)) {
      start = HexFormat.of().formatHex(in.readNBytes(4));
    }
    if (start.matches("fffe0000|..000000")) {
      return Charset.forName("UTF-32LE");
    } else if (start.startsWith("0000")) {
      return Charset.forName("UTF-32BE");
    } else if (start.matches("(fffe|..00).*")) {
      return UTF_16LE;
    } else if (start.matches("(feff|00).*")) {
      return UTF_16BE;
    }
    return start.startsWith("efbbbf") ? UTF_8 : null;
  }

  private static Trial decode(FeedFile file, Charset charset, Progress progress)
      throws IOException {
    var decoder =
        charset
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(UNDECODED));
    long line = 1;
    long badLine = 0;
    boolean beyondAscii = false;
    char previous = ' ';
    try (var in = new InputStreamReader(file.open("Checking", progress), decoder)) {
      char[] block = new char[1 << 16];
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        for (int i = 0; i < count; i++) {
          char c = block[i];
          if (c == 0) {
            throw Refusal.at(
                file.name(), line, "it holds a zero byte; save the file as plain text");
          } else if (c == UNDECODED) {
            badLine = badLine == 0 ? line : badLine;
          } else if (Quoting.endsLine(c, previous)) {
            line++;
          } else if (c > 127) {
            beyondAscii = true;
          }
          previous = c;
        }
      }
    }
    return new Trial(badLine, beyondAscii);
  }
}
