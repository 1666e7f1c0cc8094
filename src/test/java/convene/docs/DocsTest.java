package convene.docs;

import static org.assertj.core.api.Assertions.assertThat;

import convene.demo.Script;
import convene.demo.Table;
import convene.testing.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each Cypher block of the manual on a new database, which holds only the scenarios that its
 * page has linked to by then, and compares the text block after it with the result. {@code
 * -Dconvene.rewrite=<page>} writes a page's results anew.
 */
class DocsTest {
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "(```cypher\\n"
              + "(.*?)```)(\\s*```text\\n"
              + ".*?```)?|\\((?:\\.\\./)?(cypher-examples/\\w+\\.cypher)\\)",
          Pattern.DOTALL);

  private Database database;

  @AfterEach
  void close() {
    if (database != null) {
      database.close();
    }
  }

  static List<Path> pages() throws IOException {
    try (var docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void printedResultsAreTheRealOnes(Path page) throws IOException {
    String text = Files.readString(page);
    String rerun = EXAMPLE.matcher(text).replaceAll(found -> Matcher.quoteReplacement(run(found)));
    assertReads(page, rerun);
  }

  /** Writes the text to the page first, if {@code -Dconvene.rewrite} names it. */
  static void assertReads(Path page, String text) throws IOException {
    if (page.toString().endsWith(System.getProperty("convene.rewrite", "none"))) {
      Files.writeString(page, text);
    }
    assertThat(page).content().isEqualTo(text);
  }

  @Test
  void eachDriverSnippetAsksAQuestionThatHasAnAnswer() throws IOException {
    String page = Files.readString(Path.of("docs", "drivers.md"));
    EXAMPLE.matcher(page).results().forEach(this::run);
    var parameters =
        Map.<String, Object>of(
            "name", "Ana", "size", 4.0, "config", Map.of("relationshipWeightProperty", "distance"));
    assertThat(Pattern.compile("MATCH \\([^`\"]*").matcher(page).results())
        .hasSize(3)
        .allSatisfy(query -> assertThat(database.run(query.group(), parameters)).hasSize(1));
  }

  private String run(MatchResult example) {
    database = database == null ? new Database(UnaryOperator.identity()) : database;
    if (example.group(4) != null) {
      Table.of(database.embedded(), Script.read(Path.of(example.group(4))));
      return example.group();
    }
    Script script = Script.parse(example.group(2));
    String table = Table.of(database.embedded(), script);
    // A value that cannot be sent to a driver fails here.
    database.run(script.last());
    return example.group(1) + (example.group(3) == null ? "" : "\n\n```text\n" + table + "```");
  }
}
