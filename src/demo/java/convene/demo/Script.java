package convene.demo;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Cypher statements, each ended by a semicolon at the end of a line. */
public record Script(List<String> statements) {
  private static final Path SCENARIOS = Path.of("cypher-examples");
  private static final Pattern END = Pattern.compile("(?m);[ \\t]*\\r?$");

  public static Script parse(String text) {
    return new Script(
        END.splitAsStream(text)
            .map(String::strip)
            .filter(part -> part.lines().anyMatch(line -> !line.startsWith("//")))
            .toList());
  }

  public static Script read(Path file) {
    try {
      return parse(Files.readString(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The scenario files. Each creates its data, and ends with its call. */
  public static List<Path> scenarios() {
    try (var files = Files.list(SCENARIOS)) {
      return files.filter(file -> file.toString().endsWith(".cypher")).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String last() {
    return statements.get(statements.size() - 1);
  }
}
