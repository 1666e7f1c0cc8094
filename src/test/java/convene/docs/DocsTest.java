package convene.docs;

import static org.assertj.core.api.Assertions.assertThat;

import convene.demo.Script;
import convene.demo.Table;
import convene.testing.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each Cypher block of the manual beside all the scenarios, and compares the text block after
 * it with the result. {@code -Dconvene.rewrite=<page>} writes a page's results anew.
 */
class DocsTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(```cypher\\n(.*?)```)(\\s*```text\\n.*?```)?", Pattern.DOTALL);

  /** Its own, so that node ids, and with them the order of ties, do not hang on other tests. */
  private static Database database;

  @BeforeAll
  static void loadScenarios() {
    database = new Database(UnaryOperator.identity());
    Script.scenarios().forEach(file -> Table.of(database.embedded(), Script.read(file)));
  }

  @AfterAll
  static void close() {
    database.close();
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
    if (page.toString().endsWith(System.getProperty("convene.rewrite", "none"))) {
      Files.writeString(page, rerun);
    }
    assertThat(page).content().isEqualTo(rerun);
  }

  private static String run(MatchResult example) {
    String table = Table.of(database.embedded(), Script.parse(example.group(2)));
    return example.group(1) + (example.group(3) == null ? "" : "\n\n```text\n" + table + "```");
  }
}
