package convene.procedure.clique;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import convene.testing.Database;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.driver.Record;

@Timeout(120)
class CliqueProceduresTest {
  private static final String NAMES =
      " YIELD members UNWIND [members] AS ms CALL (ms) { UNWIND ms AS m WITH m ORDER BY m.name"
          + " RETURN reduce(s = '', n IN collect(m.name) | s + n) AS names } RETURN names";

  /** Twenty triples, with links between all nodes of different triples: 3^20 maximal cliques. */
  private static final String TRIPLES = pairs(60, "a.i / 3 < b.i / 3");

  private static final String TOO_DENSE =
      pairs(170, "a.i < b.i AND (a.i * b.i * b.i + a.i) % 251 > 25");

  private Database database;

  @BeforeEach
  void emptyDatabase() {
    database = Database.empty();
  }

  @Test
  void theBestCoverLeavesOutTheLargestCliqueThatThePublishedAlgorithmTakes() {
    createCliques("abcd", "abe", "cdf");
    assertThat(database.column("CALL clique.diversifiedTopK(2)" + NAMES))
        .containsExactlyInAnyOrder("abe", "cdf");
    String figures =
        " YIELD rank, gain, coverage, optimal, bound RETURN [rank, gain, coverage, optimal, bound]";
    assertThat(database.column("CALL clique.diversifiedTopK(2.0, null)" + figures))
        .hasToString("[[1, 3, 3, true, 6.0], [2, 3, 6, true, 6.0]]");
    assertThat(
            database.column("CALL clique.diversifiedTopK(2, {algorithm: 'published'})" + figures))
        .hasToString("[[1, 4, 4, false, null], [2, 1, 5, false, null]]");
    assertThat(database.column("CALL clique.diversifiedTopK(100000)" + NAMES)).hasSizeBetween(2, 3);
  }

  @Test
  void maxGapEndsAHardCoverOnceTheBoundIsNear() {
    database.run(TOO_DENSE);
    Record row =
        database
            .run(
                "CALL clique.diversifiedTopK.stats(3, {maxGap: 0.9, minSize: 3, timeLimitMillis:"
                    + " 1e9})")
            .get(0);
    double coverage = row.get("objective").asDouble();
    assertThat(row.get("status").asString()).isEqualTo("FEASIBLE");
    assertThat(row.get("bound").asDouble())
        .isGreaterThan(coverage)
        .isLessThanOrEqualTo(1.9 * coverage);
    assertThatThrownBy(() -> database.run("CALL clique.diversifiedTopK(3, {maxGap: 2})"))
        .hasMessageContaining("maxGap must be a number from 0 to 1");
    assertThatThrownBy(
            () ->
                database.run(
                    "CALL clique.diversifiedTopK(3, {maxGap: 0.1, algorithm: 'published'})"))
        .hasMessageContaining("the published algorithm has no maxGap");
  }

  @ParameterizedTest
  @ValueSource(strings = {"maximal(", "diversifiedTopK(5, ", "diversifiedTopK(5, $published"})
  void loopsDirectionAndParallelRelationshipsMakeNoDifference(String call) {
    createCliques("abc", "cba", "abc");
    database.run("MATCH (a {name: 'a'}) CREATE (a)-[:L]->(a), (z {name: 'z'})-[:L]->(z)");
    String config = call.endsWith("published") ? "" : "{minSize: 1}";
    var rows =
        database.run(
            "CALL clique." + call + config + ")" + NAMES,
            Map.of("published", Map.of("algorithm", "published", "minSize", 1)));
    assertThat(rows).map(row -> row.get(0).asString()).containsExactly("abc");
  }

  @ParameterizedTest
  @ValueSource(strings = {"maximal(", "diversifiedTopK(9, "})
  void labelsTypesAndExclusionsChooseTheGraph(String call) {
    database.run(
        """
        CREATE (a:`成员 ``x` {name: 'a'}), (b:`成员 ``x` {name: 'b'}), (:`成员 ``x` {name: 'z'}),
          (c {name: 'c'}), (a)-[:`знает он`]->(b)-[:`знает он`]->(c)-[:L]->(a), (c)-[:L]->({name: 'd'})
        """);
    String prefix = "MATCH (c {name: 'c'}) CALL clique." + call;
    assertThat(database.column(prefix + "{relationshipTypes: 'знает он'})" + NAMES))
        .containsExactlyInAnyOrder("ab", "bc");
    assertThat(database.column(prefix + "{nodeLabels: '成员 `x', minSize: 1})" + NAMES))
        .containsExactlyInAnyOrder("ab", "z");
    assertThat(database.column(prefix + "{excludedNodes: c, MINSIZE: 1})" + NAMES))
        .containsExactly("ab");
    assertThat(
            database.column(prefix + "{minSize: 3, excludedNodes: [], nodeLabels: null})" + NAMES))
        .containsExactly("abc");
  }

  @Test
  void conceptsPairEachExtentWithItsIntent() {
    createCliques("ab", "bc");
    assertThat(
            database.column(
                "CALL clique.concepts() YIELD extent, intent, equiconcept"
                    + " RETURN size(extent) + '/' + size(intent) + ' ' + toString(equiconcept)"))
        .containsExactlyInAnyOrder("3/1 false", "2/2 true", "2/2 true", "1/3 false");
  }

  @ParameterizedTest
  @ValueSource(strings = {"maximal()", "concepts()", "diversifiedTopK(1)"})
  void anEmptyDatabaseGivesNoRows(String call) {
    assertThat(database.run("CALL clique." + call)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "published"})
  void statsSayWhyThereIsNoClique(String algorithm) {
    createCliques("ab", "bc", "cd", "da");
    Record stats =
        database
            .run(
                "CALL clique.diversifiedTopK.stats(2, {minSize: 3, algorithm: $a})",
                Map.of("a", algorithm))
            .get(0);
    assertThat(stats.get("status").asString()).isEqualTo("INFEASIBLE");
    assertThat(stats.get("reason").asString()).contains("4 nodes and 4 links", "Lower minSize");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          diversifiedTopK(0) | k must be an integer from 1 to 100000
          diversifiedTopK(null) | k must be
          diversifiedTopK(1.5) | k must be
          diversifiedTopK(9223372036854775807) | k must be
          maximal({minSize: 0}) | minSize must be
          maximal({algorithm: 'exact'}) | unknown key 'algorithm'
          maximal({relationshipTypes: []}) | at least one name
          maximal({relationshipTypes: 'NEVER_HELD'}) | never held
          maximal({excludedNodes: 'nobody'}) | no node with element id
          concepts({minSize: 2}) | unknown key 'minSize'
          """)
  void badInputIsRefusedByName(String call, String words) {
    assertThatThrownBy(() -> database.run("CALL clique." + call))
        .hasMessageContainingAll("clique.", words);
  }

  @Test
  void billionsOfCliquesAreNeitherHeldNorListedAhead() {
    database.run(TRIPLES);
    assertThat(database.column("CALL clique.diversifiedTopK(3) YIELD coverage RETURN coverage"))
        .containsExactly(20L, 40L, 60L);
    assertThat(
            database.column(
                "CALL clique.maximal({concurrency: 2}) YIELD members WITH members LIMIT 2 RETURN"
                    + " size(members)"))
        .containsExactly(20L, 20L);
    assertThat(database.run("CALL clique.concepts() YIELD extent RETURN extent LIMIT 2"))
        .hasSize(2);
    assertThat(searchingThreads()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"maximal", "concepts"})
  void aStreamPastItsTimeLimitFails(String name) {
    database.run(TRIPLES);
    String query =
        "CALL clique.%s({timeLimitMillis: 200, concurrency: 2}) YIELD %s RETURN count(*)";
    assertThatThrownBy(
            () ->
                database.run(query.formatted(name, name.equals("maximal") ? "members" : "extent")))
        .hasMessageContaining("before the list was whole");
    assertThat(searchingThreads()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "diversifiedTopK(4, {timeLimitMillis: 600000})",
        "diversifiedTopK(4, {timeLimitMillis: 600000, algorithm: 'published'})",
        "maximal({minSize: 50, concurrency: 3})"
      })
  void terminationEndsTheSearchAndItsThreads(String call) {
    database.run(TOO_DENSE);
    var running = CompletableFuture.runAsync(() -> database.run("CALL clique." + call));
    List<Object> ids = List.of();
    while (ids.isEmpty() && !running.isDone()) {
      ids =
          database.column(
              "SHOW TRANSACTIONS YIELD transactionId, statusDetails WHERE statusDetails =~"
                  + " 'clique.*: (bounding|swapping|choosing|listing).*' RETURN transactionId");
    }
    database.run("TERMINATE TRANSACTIONS $ids", Map.of("ids", ids));
    assertThatThrownBy(running::join).hasMessageContaining("terminated");
    assertThat(searchingThreads()).isEmpty();
  }

  @Test
  void pastTheMemoryLimitACallFailsAndTheNextOneWorks() {
    try (var small =
        new Database(
            b -> b.withConfig(GraphDatabaseSettings.memory_transaction_max_size, 8L << 20))) {
      small.run(pairs(94, "a.i / 3 < b.i / 3"));
      String query = "CALL clique.maximal({concurrency: %d}) YIELD members RETURN 1 LIMIT 1";
      assertThatThrownBy(() -> small.run(query.formatted(5)))
          .hasMessageContaining("db.memory.transaction.max");
      assertThat(small.run(query.formatted(1))).hasSize(1);
      assertThat(searchingThreads()).isEmpty();
    }
  }

  private static String pairs(int nodes, String linked) {
    return """
    UNWIND range(0, %d) AS i CREATE (n {i: i}) WITH collect(n) AS all
    UNWIND all AS a UNWIND all AS b WITH a, b WHERE %s CREATE (a)-[:L]->(b)
    """
        .formatted(nodes - 1, linked);
  }

  private void createCliques(String... cliques) {
    database.run(
        """
        UNWIND $cliques AS clique WITH split(clique, '') AS names
        UNWIND range(1, size(names) - 1) AS i UNWIND names[..i] AS earlier
        MERGE (a {name: earlier}) MERGE (b {name: names[i]}) CREATE (a)-[:L]->(b)
        """,
        Map.of("cliques", List.of(cliques)));
  }

  private static List<StackTraceElement[]> searchingThreads() {
    return Thread.getAllStackTraces().values().stream()
        .filter(stack -> List.of(stack).toString().contains("convene.solver.clique"))
        .toList();
  }
}
