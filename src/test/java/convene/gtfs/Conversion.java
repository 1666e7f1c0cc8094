package convene.gtfs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One run of the command, and what it printed. */
public record Conversion(int exit, String printed, Path out) {
  public static Conversion of(Path feed, String date, Path out, String... options) {
    var words =
        new ArrayList<>(List.of("gtfs", feed.toString(), "--date", date, "--out", out.toString()));
    words.addAll(List.of(options));
    return of(words, out);
  }

  static Conversion of(List<String> words, Path out) {
    var text = new ByteArrayOutputStream();
    var stream = new PrintStream(text, true, UTF_8);
    int exit = Main.run(words, stream, stream, new Progress(null));
    return new Conversion(exit, text.toString(UTF_8), out);
  }

  /** The lines of a file that it wrote, without the header. */
  public List<String> rows(String file) throws IOException {
    assertThat(exit).as(printed).isZero();
    return Files.readAllLines(out.resolve(file + ".csv")).stream().skip(1).toList();
  }

  /** Those lines with only some of their cells, none of which may hold a comma. */
  List<String> cells(String file, int... columns) throws IOException {
    return rows(file).stream()
        .map(row -> row.split(",", -1))
        .map(cells -> IntStream.of(columns).mapToObj(i -> cells[i]).collect(joining(",")))
        .toList();
  }

  List<List<String>> allRows() throws IOException {
    return List.of(rows("stops"), rows("legs"), rows("walks"));
  }

  void assertRefused(String... words) {
    assertThat(exit).as(printed).isNotZero();
    assertThat(printed).startsWith("Error: ").contains(words).hasLineCount(1);
  }
}
