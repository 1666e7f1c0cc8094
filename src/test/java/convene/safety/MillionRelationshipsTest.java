package convene.safety;

import static org.assertj.core.api.Assertions.assertThat;

import convene.testing.Database;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;

/** Every procedure has to pass through a hub with a million relationships to get from a to b. */
class MillionRelationshipsTest {
  private static final int BATCH = 50_000;

  private static Database database;

  @BeforeAll
  static void createHub() {
    database = new Database(UnaryOperator.identity());
    Object hub =
        database
            .column(
                """
                CREATE (a:A)-[:L]->(hub)-[:L]->(b:B), (a)-[:CAN_PERFORM]->(t:T)<-[:CAN_PERFORM]-(b),
                  (hub)-[:CAN_PERFORM {accuracy: 0.5}]->(t)
                RETURN elementId(hub)
                """)
            .get(0);
    for (int done = 0; done < 1_000_000; done += BATCH) {
      try (var transaction = database.embedded().beginTx()) {
        Node centre = transaction.getNodeByElementId(hub.toString());
        for (int i = 0; i < BATCH; i++) {
          centre.createRelationshipTo(transaction.createNode(), RelationshipType.withName("L"));
        }
        transaction.commit();
      }
    }
  }

  @AfterAll
  static void close() {
    database.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          siot.hae(t, 2, 2, {%s})                         | accuracy      | 2
          siot.rass(t, 3, 1, {%s})                        | accuracy      | 2.5
          social.sgq(a, 3, {%s, requiredNodes: b})        | totalDistance | 3
          social.stgq(a, 3, 1, {%s})                      | totalDistance | 3
          clique.diversifiedTopK(1, {%s})                 | coverage      | 2
          path.tmcKcp(a, b, 1, {%s, timetable: false})    | totalCost     | 2
          trust.mfpbHostp(a, b, {%s, weights: {trust: 1}}) | utility      | 0.25
          """)
  void aCallIsProved(String call, String column, double expected) {
    String config =
        "relationshipTypes: 'L', timeLimitMillis: 120000, defaults: {accuracy: 1, available: [1],"
            + " trust: 0.5}";
    assertThat(
            database.run(
                "MATCH (a:A), (b:B), (t:T) CALL %s YIELD %s AS value, optimal RETURN value, optimal"
                    .formatted(call.formatted(config), column)))
        .singleElement()
        .returns(expected, row -> row.get("value").asDouble())
        .returns(true, row -> row.get("optimal").asBoolean());
  }
}
