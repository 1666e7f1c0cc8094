package convene.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's links lead somewhere, and the procedures' pages have one order. */
class LayoutTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)");

  @ParameterizedTest
  @MethodSource("convene.docs.DocsTest#pages")
  void eachLinkLeadsToAFileAndAHeading(Path page) throws IOException {
    for (var link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (!link.group(2).isEmpty()) {
        assertThat(headings(target, "#+")).map(LayoutTest::anchor).contains(link.group(2));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("convene.docs.KeyTablesTest#pages")
  void aProceduresPageHasTheOneOrder(String page) throws IOException {
    assertThat(String.join(", ", headings(Path.of("docs", page), "##")))
        .matches(
            "A first call, Data model, Keys, Columns, Further examples, What a call reads(, The"
                + " published algorithms?)?");
  }

  private static List<String> headings(Path page, String level) throws IOException {
    return Pattern.compile("(?m)^" + level + " (.*)")
        .matcher(Files.readString(page))
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  private static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
  }
}
