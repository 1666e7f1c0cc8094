package convene.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import convene.testing.Database;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.configuration.GraphDatabaseSettings;

/** The pairs of this connector would need gigabytes; a transaction here may have 150 MB. */
class LargeConnectorTest {
  private static Database database;

  /**
   * All work for one firm, in teams of ten, and each has a friend outside. One host is outside too.
   */
  @BeforeAll
  static void create() {
    database =
        new Database(
            builder ->
                builder.withConfig(GraphDatabaseSettings.memory_transaction_max_size, 150L << 20));
    database.run("CREATE (:Group:Firm), (:Task)");
    database.run(
        """
        MATCH (firm:Firm), (task:Task) UNWIND range(0, 4999) AS t
        CALL (firm, task, t) {
          CREATE (team:Group) WITH team UNWIND range(10 * t, 10 * t + 9) AS i
          CREATE (team)<-[:IN {far: 1}]-(p:P {i: i, available: [i % 1000]})-[:IN {far: 50000 - i}]->(firm),
            (p)-[:IN {far: 1}]->(:P {available: []}), (p)-[:CAN_PERFORM {accuracy: i % 10 / 10.0}]->(task)
        } IN TRANSACTIONS OF 500 ROWS
        """);
    database.run(
        "MATCH (p:P) WHERE p.i IN [0, 10, 20] WITH collect(p) AS all CREATE (host:Host) FOREACH (p"
            + " IN all | CREATE (host)-[:IN]->(p))");
  }

  @AfterAll
  static void close() {
    database.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          social.sgq(a, 6, {%s})                                                  | totalDistance | 5
          social.sgq(a, 6, {%s, algorithm: 'published'})                          | totalDistance | 5
          social.sgq(a, 12, {%s, weightMeaning: 'strength'})                      | totalDistance | 6.5
          social.sgq(a, 10, {%s, minShared: 2})                                   | totalDistance | 9
          social.sgq(a, 11, {%s, relationshipWeightProperty: 'far', maxStrangers: 0, defaults: {far: 1e6}}) | totalDistance | 50012
          social.stgq(a, 5, 1, {%s, defaults: {available: []}})                   | totalDistance | 4
          social.sgq(a, 6, {%s, maxStrangers: 'fewest'})                         | totalDistance | 5
          social.sgq(host, 5, {%s})                                               | totalDistance | 5
          siot.hae(task, 5, 2, {%s})                                              | accuracy      | 4.5
          siot.rass(task, 8, 2, {%s, connected: true})                            | accuracy      | 7.2
          """)
  void aLocalQuestionIsProved(String call, String column, double expected) {
    String query =
        "MATCH (a:P {i: 1}), (host:Host), (task:Task) CALL %s YIELD %s AS value, optimal WHERE optimal RETURN value"
            .formatted(
                call.formatted("relationshipTypes: 'IN', through: 'Group', timeLimitMillis: 60000"),
                column);
    assertThat(database.run(query).get(0).get(0).asDouble()).isCloseTo(expected, within(1e-6));
  }

  @Test
  void cliquesFailWithTheMemoryErrorAndTheServerCarriesOn() {
    assertThatThrownBy(
            () ->
                database.run(
                    "CALL clique.diversifiedTopK(2, {relationshipTypes: 'IN', through: 'Group'})"))
        .hasMessageContaining("memory.transaction");
    assertThat(database.column("MATCH (firm:Firm) RETURN count(firm)")).containsExactly(1L);
  }
}
