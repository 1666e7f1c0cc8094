package convene.docs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import convene.call.Key;
import convene.call.Signature;
import convene.procedure.Help;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The manual's tables of keys are made from the keys themselves. {@code -Dconvene.rewrite=<page>}
 * writes one anew.
 */
class KeyTablesTest {
  private static final Pattern TABLE =
      Pattern.compile("(?s)(\n## Keys\n.*?(?:\\|---){3}\\|\n)(?:\\|[^\n]*\n)*");
  private static final List<Key<?>> COMMON = Signature.search("any").keys();

  /** Each page, with a pattern for the names of its procedures. */
  static Stream<Arguments> pages() {
    return Stream.of(
        Arguments.of("siot.md", "siot.(hae|rass)"),
        Arguments.of("team.md", "siot.team"),
        Arguments.of("social.md", "social.st?gq"),
        Arguments.of("times.md", "social.times"),
        Arguments.of("clique.md", "clique.\\w+"),
        Arguments.of("path.md", "path.tmcKcp"),
        Arguments.of("journeys.md", "path.journeys"),
        Arguments.of("trust.md", "trust.\\w+"));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void aPageListsTheKeysOfItsProcedures(String page, String procedures) throws IOException {
    List<Signature> own =
        Help.SIGNATURES.stream().filter(one -> one.name().matches(procedures)).toList();
    var rows = new StringBuilder();
    for (Key<?> key :
        own.stream()
            .flatMap(one -> one.keys().stream())
            .distinct()
            .filter(key -> !COMMON.contains(key))
            .toList()) {
      List<String> takers =
          own.stream()
              .filter(one -> one.keys().contains(key))
              .map(one -> "`" + one.name().split("\\.")[1] + "`")
              .toList();
      rows.append(
          row(key, takers.size() == own.size() ? "" : String.join(", ", takers) + " only. "));
    }
    assertTable(page, rows.toString());
  }

  @Test
  void onePageListsThoseOfEveryCall() throws IOException {
    assertTable("calls.md", COMMON.stream().map(key -> row(key, "")).collect(joining()));
  }

  private static String row(Key<?> key, String prefix) {
    String fallback = Surface.fallback(key);
    return "| `%s` | %s | %s%s |\n"
        .formatted(
            key.name(),
            fallback.matches("none|the .*") ? fallback : "`" + fallback + "`",
            prefix,
            key.meaning());
  }

  private static void assertTable(String name, String rows) throws IOException {
    Path page = Path.of("docs", name);
    Matcher table = TABLE.matcher(Files.readString(page));
    assertThat(table.find()).isTrue();
    DocsTest.assertReads(page, table.replaceFirst("$1" + Matcher.quoteReplacement(rows)));
  }
}
