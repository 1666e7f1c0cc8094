package convene.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import convene.demo.Script;
import convene.demo.Table;
import convene.testing.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;

class ExamplesTest {
  private static final Path RECIPES = Path.of("cypher-examples", "recipes");

  /** These need APOC or a feed, and have tests of their own. */
  private static final List<String> TESTED_ELSEWHERE =
      List.of("with-apoc.cypher", "gtfs-load.cypher");

  /** The last line that each recipe prints. */
  private static final Map<String, String> ENDINGS =
      Map.of(
          "edge-list.cypher", "Pia, Quin, Ravi 3",
          "one-call-per-row.cypher", "Gus null null",
          "own-schema.cypher", "Mo, Olu 1.4",
          "ratings-to-trust.cypher", "Tam > Uma > Vic 0.65625",
          "save-a-result.cypher", "Fire watch 3",
          "why-no-answer.cypher",
              "INFEASIBLE only 3 objects can perform these tasks at minAccuracy 0.9 (7 at any"
                  + " accuracy); size is 5");

  @TempDir private static Path importFolder;
  private static Database database;

  @BeforeAll
  static void start() {
    database =
        new Database(
            builder ->
                builder.withConfig(GraphDatabaseSettings.load_csv_file_url_root, importFolder));
  }

  @BeforeEach
  void reset() throws IOException {
    database.run("MATCH (n) DETACH DELETE n");
    Files.write(
        importFolder.resolve("edges.csv"), Files.readAllBytes(RECIPES.resolve("edges.csv")));
  }

  @AfterAll
  static void stop() {
    database.close();
  }

  static List<Path> scenarios() {
    return Script.scenarios();
  }

  static List<Path> recipes() throws IOException {
    try (var files = Files.list(RECIPES)) {
      return files
          .filter(file -> file.toString().endsWith(".cypher"))
          .filter(file -> !TESTED_ELSEWHERE.contains(file.getFileName().toString()))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void aScenarioGivesOneAnswerAloneTwiceAndBesideTheOthers(Path scenario) {
    String alone = run(scenario);
    List<Object> size = size();
    assertThat(alone).contains("true").doesNotContain("false");
    assertThat(run(scenario)).isEqualTo(alone);
    assertThat(size()).isEqualTo(size);
    Script.scenarios().forEach(ExamplesTest::run);
    assertThat(run(scenario)).isEqualTo(alone);
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void aRecipeCanBeRunTwice(Path recipe) {
    Script.scenarios().forEach(ExamplesTest::run);
    run(recipe);
    List<Object> size = size();
    assertThat(run(recipe).strip()).endsWith(ENDINGS.get(recipe.getFileName().toString()));
    assertThat(size()).isEqualTo(size);
  }

  @ParameterizedTest
  @ValueSource(strings = {";", "\\t"})
  void theEdgeListTakesAnotherSeparatorAsItsCommentSays(String separator) throws IOException {
    Path csv = importFolder.resolve("edges.csv");
    Files.writeString(csv, Files.readString(csv).replace(",", separator.translateEscapes()));
    Path recipe = RECIPES.resolve("edge-list.cypher");
    assertThatThrownBy(() -> run(recipe)).hasMessageContaining("null property value for 'name'");
    String changed =
        Files.readString(recipe)
            .replace("FIELDTERMINATOR ','", "FIELDTERMINATOR '" + separator + "'");
    assertThat(run(Files.writeString(importFolder.resolve("changed.cypher"), changed)))
        .contains(ENDINGS.get("edge-list.cypher"));
  }

  @Test
  void everyLinkOfTheManualLeadsSomewhere() throws IOException {
    for (Path page : DocsTest.pages()) {
      Pattern.compile("]\\((?!http)([^)#]+)")
          .matcher(Files.readString(page))
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).as("%s", page).exists());
    }
  }

  /** The result, with runs of spaces as one. */
  private static String run(Path file) {
    return Table.of(database.embedded(), Script.read(file)).replaceAll(" +", " ");
  }

  private static List<Object> size() {
    return database.column("RETURN [COUNT { () }, COUNT { ()-->() }]");
  }
}
