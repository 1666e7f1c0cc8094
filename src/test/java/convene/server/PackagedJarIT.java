package convene.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import convene.demo.Script;
import convene.procedure.Help;
import convene.testing.Client;
import convene.testing.RoundTrip;
import convene.testing.StockServer;
import convene.testing.StockServer.Release;
import convene.ways.Disturbances;
import convene.ways.Ways;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;

/** The packaged jar in stock servers, with no setting that allows or unrestricts procedures. */
class PackagedJarIT {
  private static final Path RECIPES = Path.of("cypher-examples", "recipes");

  @Test
  void theJarHoldsNoClassOutsideItsOwnPackage() throws IOException {
    try (var jar = new JarFile(StockServer.JAR.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("convene/") && !name.startsWith("convene/demo/"));
    }
  }

  @Test
  void answersAloneInTheBaselineRelease() throws Exception {
    try (var server = new StockServer(Release.BASELINE, List.of())) {
      Client client = server.start();
      assertAnswers(client, "");
      assertSameEveryWay(client);
    }
  }

  @Test
  void answersBesideApocUnderTheDocumentedAllowlist() throws Exception {
    String allowlist =
        Files.readAllLines(Path.of("docs", "operations.md")).stream()
            .filter(line -> line.startsWith("dbms.security.procedures.allowlist="))
            .findFirst()
            .orElseThrow();
    try (var apoc = Files.list(Path.of("target", "apoc"));
        var server = new StockServer(Release.BASELINE, apoc.toList(), allowlist)) {
      Client client = server.start();
      assertAnswers(client, "");
      assertThat(
              run(client, "", RECIPES.resolve("with-apoc.cypher")).get(0).get("backups").asList())
          .containsExactly("Cabin", "Ford", "Mast");
    }
  }

  @Test
  void answersInTheNewerReleaseUnderBothCypherVersions() throws Exception {
    assumeFalse(
        StockServer.NEWER_JAVA.isEmpty(), "give -Dconvene.newerJava=<home of JDK 21 or later>");
    try (var server = new StockServer(Release.NEWER, List.of())) {
      Client client = server.start();
      assertAnswers(client, "CYPHER 5 ");
      assertAnswers(client, "CYPHER 25 ");
      assertSameEveryWay(client);
    }
  }

  private static void assertSameEveryWay(Client client) {
    for (boolean spoiled : List.of(false, true)) {
      var ways = new Ways(client, 7, 10, spoiled);
      ways.assertSameWithIndexes();
      ways.assertSameBesideAWriter();
    }
    Disturbances.assertNoneChangesAnAnswer(client);
  }

  private static void assertAnswers(Client client, String prefix) {
    for (Path scenario : Script.scenarios()) {
      assertThat(run(client, prefix, scenario))
          .as("%s", scenario)
          .isNotEmpty()
          .allMatch(row -> row.get("optimal").asBoolean());
    }
    String version = client.column(prefix + "RETURN convene.version()").get(0).toString();
    assertThat(StockServer.JAR).hasFileName("convene-" + version + ".jar");
    for (String call :
        List.of(
            "clique.maximal({concurrency: 2}) YIELD members",
            "clique.concepts() YIELD extent",
            "clique.maximal({through: 'Film', relationshipWhere: {year: {min: 2020}},"
                + " requiredNodes: COLLECT { MATCH (n {name: 'Nell'}) RETURN n }}) YIELD members",
            "social.sgq(hana, 4, {relationshipTypes: 'WORKED_WITH', maxStrangers: 'fewest'}) YIELD"
                + " strangers",
            """
            siot.rass('talk', 2, 1, {scales: {accuracy: [0, 5]},
              links: COLLECT { MATCH p = (a)-[:WORKED_WITH]->(b) RETURN {source: a, target: b, path: p} },
              skills: COLLECT { MATCH (c:Colleague) RETURN {object: c, task: 'talk', accuracy: 4} }}) YIELD paths
            """,
            """
            path.tmcKcp(COLLECT { MATCH (s:Station) RETURN s }, COLLECT { MATCH (s:Station) RETURN s }, 3, {
              objective: 'duration', maxTransfers: 1, timeUnit: 'minutes', minTransferTime: 2,
              links: COLLECT { MATCH (a)-[r:RUNS]->(b) RETURN r {.*, source: a, target: b, path: r} }}) YIELD rides, links
            """,
            "clique.diversifiedTopK.stats(2, {algorithm: 'published'}) YIELD configuration",
            """
            social.stgq(hana, 3, duration('PT1H'), {relationshipTypes: 'WORKED_WITH',
              calendar: {relationshipTypes: 'ATTENDS', meaning: 'busy'},
              from: datetime('2027-03-01T08:00Z'), to: datetime('2027-03-02T00:00Z')}) YIELD endTime
            """)) {
      assertThat(
              client.run(prefix + "MATCH (hana {name: 'Hana'}) CALL " + call + " RETURN * LIMIT 1"))
          .hasSize(1);
    }
    assertThat(client.column(prefix + "CALL convene.help() YIELD example RETURN example"))
        .hasSizeGreaterThan(Help.SIGNATURES.size())
        .allSatisfy(example -> assertThat(client.run(prefix + example)).isNotEmpty());
    RoundTrip.assertArrivesWhole(client);
    assertThatThrownBy(() -> client.run(prefix + "CALL clique.maximal({minSise: 3})"))
        .hasMessageContaining("did you mean 'minSize'");
  }

  private static List<Record> run(Client client, String prefix, Path file) {
    List<Record> rows = List.of();
    for (String statement : Script.read(file).statements()) {
      rows = client.run(prefix + statement);
    }
    return rows;
  }
}
