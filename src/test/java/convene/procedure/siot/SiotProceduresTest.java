package convene.procedure.siot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import convene.testing.Database;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

class SiotProceduresTest {
  private static final String WITH_NODES =
      """
      MATCH (x {name: 'x'}), (y {name: 'y'}), (a {name: 'a'}), (c {name: 'c'}), (f {name: 'f'}),
            (r {name: 'r'})
      """;

  private Database database;

  /** Triangles abc and def. The relay r, poor at x, is between c and d. Only f can perform y. */
  @BeforeEach
  void createNetwork() {
    database = Database.empty();
    database.run(
        """
        CREATE (x:Task {name: 'x'}), (y:Task {name: 'y'}), (r:Relay {name: 'r'}),
          (a:Thing {name: 'a'}), (b:Thing {name: 'b'}), (c:Thing {name: 'c'}),
          (d:Thing {name: 'd'}), (e:Thing {name: 'e'}), (f:Thing {name: 'f'}),
          (a)-[:CAN_PERFORM {accuracy: 1}]->(x), (b)-[:CAN_PERFORM {accuracy: 0.5}]->(x),
          (c)<-[:CAN_PERFORM {accuracy: 0.75}]-(x), (c)-[:CAN_PERFORM {accuracy: 0.125}]->(x),
          (d)-[:CAN_PERFORM {accuracy: 0.875}]->(x), (e)-[:CAN_PERFORM {accuracy: 0.625}]->(x),
          (f)-[:CAN_PERFORM {accuracy: 0.25}]->(y), (r)-[:CAN_PERFORM {accuracy: 0.125}]->(x),
          (a)-[:CONNECTED_TO]->(b)-[:CONNECTED_TO]->(c)-[:CONNECTED_TO]->(a),
          (d)-[:CONNECTED_TO]->(e)-[:CONNECTED_TO]->(f)-[:CONNECTED_TO]->(d),
          (c)-[:CONNECTED_TO]->(r)-[:CONNECTED_TO]->(d),
          (r)-[:CONNECTED_TO]->(c), (r)-[:CONNECTED_TO]->(r)
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          hae(x, 3, 1)                                                   | acb
          hae(x, 3, 1, {algorithm: 'published'})                         | acb
          hae(x, 3, 3, {minAccuracy: 0.25})                              | adc
          hae(x, 3, 3, {minAccuracy: 0.25, excludedNodes: r})            | acb
          hae(x, 3, 3, {nodeLabels: 'Thing'})                            | acb
          hae(x, 3, 2, {relationshipTypes: '*'})                         | acb
          hae([x, elementId(x)], 2.0, 1, {TOPK: 3, minAccuracy: null})   | ac ab de
          hae([x, y], 2, 1, {coverAllTasks: true})                       | df
          hae([x, y], 2, 2, {requiredNodes: [r, r], topK: 2})            | ar dr
          hae([x, y], 2, 1, {requiredNodes: [a, c]})                     | ac
          hae([x, y], 3, 1, {excludedNodes: [y], topK: 5})               | acb
          rass([x, y], 6, 2, {minAccuracy: 0.25})                        | adcebf
          rass([x, y], 6, 2, {minAccuracy: 0.25, algorithm: 'published'})| adcebf
          rass(x, 4, 1)                                                  | adce
          rass(x, 4, 1, {connected: true})                               | adcr
          rass(x, 2, 0)                                                  | ad
          rass([x, y], 4, 1, {coverAllTasks: true, requiredNodes: r, connected: true}) | dcfr
          """)
  void findsTheBestTeams(String call, String teams) {
    assertThat(rows(call))
        .allMatch(
            row -> row.get("optimal").asBoolean() && row.get("bound").equals(row.get("accuracy")))
        .extracting(
            row -> String.join("", row.get("members").asList(n -> n.get("name").asString())))
        .containsExactly(teams.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          hae(x, 5, 2, {minAccuracy: 0.75})  | only 3 objects can perform these tasks at minAccuracy 0.75 (6 at any accuracy); size is 5
          hae([], 2, 1)                      | tasks is empty
          hae(x, 4, 1)                       | 6 objects are candidates, but no 4 of them have every two within 1 hop
          hae(x, 5, 1, {algorithm: 'published'})                  | no 5 of them
          hae(x, 2, 1, {requiredNodes: f})                        | performs none of the tasks
          hae(x, 2, 1, {requiredNodes: a, excludedNodes: a})      | is ruled out by
          hae(x, 2, 1, {requiredNodes: [a, c, r]})                | requiredNodes holds 3 nodes; size is 2
          hae([x, y], 2, 1, {coverAllTasks: true, minAccuracy: 0.5}) | none of the 5 candidates can perform the task
          rass(x, 3, 3)                                           | each member has only 2 others
          rass(x, 4, 2)                                           | linked to 2 of the others
          rass([x, y], 6, 2, {connected: true})                   | and are connected
          """)
  void saysWhyThereIsNoTeam(String call, String reason) {
    assertThat(rows(call)).isEmpty();
    Record stats = rows(call.replaceFirst("\\(", ".stats(")).get(0);
    assertThat(stats.get("status").asString()).isEqualTo("INFEASIBLE");
    assertThat(stats.get("reason").asString()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          hae(x, 1, 1)                                                 | size must be an integer from 2 to 1000, but is 1
          hae(x, 2.5, 1)                                               | but is 2.5
          hae(x, 2, 0)                                                 | maxHops must be an integer from 1
          rass(x, 2, -1)                                               | minDegree must be an integer from 0
          hae(x, 2, 1, {minAccuracy: 80})                              | minAccuracy must be a number from 0 to 1
          hae(x, 2, 1, {connected: true})                              | unknown key 'connected'
          hae(x, 2, 1, {algorithm: 'published', topK: 2})              | published algorithm has no topK
          hae(x, 2, 1, {algorithm: 'published', requiredNodes: a})     | published algorithm has no requiredNodes
          hae(x, 2, 1, {algorithm: 'published', coverAllTasks: true})  | published algorithm has no coverAllTasks
          rass(x, 2, 1, {algorithm: 'published', connected: true})     | published algorithm has no connected
          """)
  void refusesBadQuestions(String call, String message) {
    assertThatThrownBy(() -> rows(call)).hasMessageContaining(message);
  }

  @Test
  void aRowHoldsItsRoutesAndMeasures() {
    Record row = rows("hae([y, x], 3, 3, {minAccuracy: 0.25})").get(0);
    assertThat(row.get("accuracy").asDouble()).isEqualTo(2.625);
    assertThat(row.get("taskAccuracy").asList()).containsExactly(0.0, 2.625);
    assertThat(row.get("diameter").asInt()).isEqualTo(3);
    assertThat(row.get("paths").asList(path -> path.asPath().length())).containsExactly(3, 1, 2);
  }

  @Test
  void reciprocalRelationshipsAreOneLink() {
    Record row = rows("rass(x, 2, 1, {requiredNodes: [c, r]})").get(0);
    assertThat(row.get("paths").asList(Value::asPath)).hasSize(1);
    assertThat(row.get("minDegree").asInt()).isOne();
    assertThat(rows("rass(x, 3, 2, {requiredNodes: r})")).isEmpty();
  }

  @Test
  void publishedHaeMayBreakTheLimitAndSaysSo() {
    Record row = rows("hae(x, 4, 1, {algorithm: 'published'})").get(0);
    assertThat(row.asMap())
        .containsAllEntriesOf(Map.of("diameter", 2L, "optimal", false, "bound", 2.375));
  }

  @Test
  void publishedRassThatGivesUpProvesNothing() {
    String arguments = "(x, 3, 2, {algorithm: 'published', maxExpansions: 1})";
    assertThat(rows("rass" + arguments)).isEmpty();
    assertThat(rows("rass.stats" + arguments).get(0).get("status").asString()).isEqualTo("UNKNOWN");
  }

  @Test
  void usersNameTheirOwnSchema() {
    assertThat(
            database.column(
                """
                CREATE (t), (t)<-[:`能 力` {`a``b`: 0.5}]-(:`My Thing`)-[:`near by`]->(:`My Thing`)-[:`能 力`]->(t)
                WITH t
                CALL siot.rass(t, 2, 1, {skillTypes: '能 力', relationshipTypes: ['near by'],
                  nodeLabels: ['My Thing'], accuracyProperty: 'a`b', defaults: {`a``b`: 0.25}})
                YIELD accuracy RETURN accuracy
                """))
        .containsExactly(0.75);
  }

  @Test
  void readsOnlyThePerformersAndTheirSurroundings() {
    database.run("UNWIND range(1, 500) AS i CREATE ()-[:CONNECTED_TO]->()-[:CAN_PERFORM]->()");
    assertThat(rows("hae.stats(x, 3, 3)").get(0).get("nodeCount").asInt()).isLessThanOrEqualTo(7);
  }

  private List<Record> rows(String call) {
    String columns =
        call.contains(".stats(")
            ? "status, reason, nodeCount"
            : "members, accuracy, taskAccuracy, paths, optimal, bound, "
                + (call.startsWith("hae") ? "diameter" : "minDegree");
    return database.run(
        WITH_NODES + "CALL siot." + call + " YIELD " + columns + " RETURN " + columns);
  }
}
