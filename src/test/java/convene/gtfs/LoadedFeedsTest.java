package convene.gtfs;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.ObjectMapper;
import convene.testing.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * From a feed to journeys, with the converters and loaders of each release. The oldest go first, so
 * that they meet a database that knows none of the newer names.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LoadedFeedsTest {
  private static final Path FROZEN = Path.of("src", "test", "resources", "gtfs");
  private static final Path OLD_LOADER = FROZEN.resolve("0.2.0/gtfs-load.cypher");
  private static final String LOADED = "Loaded 5 legs and 2 walks";
  private static final long AT_PIER = 29_401;
  private static final long AT_ISLE = 30_960;

  /** A feed whose first journey from A to Z, from 7:55, has a known arrival. */
  record KnownFeed(String name, Map<String, String> files, String config, long arrival) {}

  @TempDir private static Path imports;
  private static Loading loading;
  private static Database database;

  @BeforeAll
  static void start() {
    loading = new Loading(imports);
    database = loading.database();
  }

  @AfterAll
  static void stop() {
    loading.close();
  }

  @Test
  @Order(1)
  void aGraphOfTheFirstReleaseAnswersBothProcedures() throws IOException {
    Files.move(
        new SampleFeed().replacing("stops", ",gone", ",").save(imports), imports.resolve("gtfs"));
    Loading.statements(FROZEN.resolve("0.1.0/gtfs-import.cypher"), "gtfs").forEach(database::run);
    assertThat(arrivals("Pier", "")).containsExactly(AT_PIER, AT_PIER);
  }

  @Test
  @Order(2)
  void theSecondReleasesFilesLoadWithEitherLoader() throws IOException {
    Path folder = Files.createDirectories(imports.resolve("gtfs"));
    for (String file : List.of("stops.csv", "legs.csv", "walks.csv")) {
      Files.copy(FROZEN.resolve("0.2.0").resolve(file), folder.resolve(file), REPLACE_EXISTING);
    }
    var graphs = new ArrayList<List<Object>>();
    for (Path loader : List.of(OLD_LOADER, Loading.LOADER)) {
      assertThat(loading.load(loader, "gtfs")).isEqualTo(LOADED);
      assertBothReachTheIsle();
      graphs.add(graph());
    }
    assertThat(graphs.get(1)).containsExactlyInAnyOrderElementsOf(graphs.get(0));

    loading.convert(new SampleFeed(), "gtfs");
    assertThat(loading.load(OLD_LOADER, "gtfs")).isEqualTo(LOADED);
    assertThat(graph()).containsExactlyInAnyOrderElementsOf(graphs.get(0));
  }

  @Test
  @Order(3)
  void platformsLoadWithTheSecondReleasesLoader() throws IOException {
    database.run("MATCH (n) DETACH DELETE n");
    loading.convert(new SampleFeed(), "gtfs", "--platforms");
    assertThat(loading.load(OLD_LOADER, "gtfs")).isEqualTo("Loaded 5 legs and 4 walks");
    assertBothReachTheIsle();
  }

  @TestFactory
  Stream<DynamicTest> knownFeeds() throws IOException {
    var feeds = new ArrayList<KnownFeed>();
    for (String given : System.getProperty("convene.cases", "").split(",")) {
      Path file = given.endsWith("feeds.json") ? Path.of(given) : Path.of(given, "feeds.json");
      if (!given.isEmpty() && Files.exists(file)) {
        feeds.addAll(List.of(new ObjectMapper().readValue(file.toFile(), KnownFeed[].class)));
      }
    }
    assumeFalse(feeds.isEmpty(), "give -Dconvene.cases=<feeds.json, or its folder>");
    return feeds.stream().map(feed -> dynamicTest(feed.name(), () -> check(feed)));
  }

  private static void check(KnownFeed feed) throws IOException {
    Path folder = Files.createTempDirectory(imports, "feed");
    for (var file : feed.files().entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    Conversion.of(folder, SampleFeed.MONDAY, imports.resolve("gtfs"), "--platforms").rows("legs");
    database.run("MATCH (n) DETACH DELETE n");
    assertThat(loading.load(Loading.LOADER, "gtfs")).startsWith("Loaded");
    assertThat(
            database.column(
                """
                MATCH (a:Stop {id: 'A'}), (z:Stop {id: 'Z'}) WITH a, z, %s AS config
                CALL path.journeys(a, z, config {.*, from: '7:55'}) YIELD arrival, optimal
                WHERE optimal RETURN arrival LIMIT 1
                """
                    .formatted(feed.config())))
        .containsExactly(feed.arrival());
  }

  private static void assertBothReachTheIsle() {
    assertThat(
            arrivals(
                "Isle",
                ", transferTimeProperty: 'transferTime', boardProperty: 'board', alightProperty:"
                    + " 'alight', walking: {relationshipTypes: 'WALK', durationProperty:"
                    + " 'seconds'}"))
        .containsExactly(AT_ISLE, AT_ISLE);
  }

  /** Of path.journeys, and of path.tmcKcp with these entries, from Central. */
  private static List<Object> arrivals(String stop, String entries) {
    return database.column(
        """
        WITH COLLECT { MATCH (s:Stop {name: 'Central'}) RETURN s } AS a,
          COLLECT { MATCH (s:Stop {name: '%s'}) RETURN s } AS z
        CALL (a, z) {
          CALL path.journeys(a, z, {from: '8:00'}) YIELD arrival RETURN arrival
          UNION ALL
          CALL path.tmcKcp(a, z, 1, {objective: 'arrival', from: 28800, tripProperty: 'trip'%s})
          YIELD arrival RETURN arrival
        }
        RETURN arrival
        """
            .formatted(stop, entries));
  }

  private static List<Object> graph() {
    return database.column("MATCH (a)-[link]->(b) RETURN [a {.*}, type(link), link {.*}, b {.*}]");
  }
}
