package convene.procedure.social;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import convene.testing.Database;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;

class SocialProceduresTest {
  private Database database;

  /** q, a, b and c all know each other. The way to c is shorter through a. Only c knows d. */
  @BeforeEach
  void createFriends() {
    database = Database.empty();
    database.run(
        """
        CREATE (q {name: 'q', available: [5, 2, 1, 3, 3, 4]}), (a {name: 'a', available: [1, 3]}),
          (b {name: 'b', available: [2.0, 3.0, 4.0]}), (c {name: 'c', available: [3, 4, 5]}),
          (d {name: 'd', available: []}),
          (q)-[:KNOWS {km: 1}]->(a), (q)-[:KNOWS {km: 7}]->(b), (b)-[:KNOWS {km: 2}]->(q),
          (q)-[:KNOWS {km: 9}]->(c), (a)-[:KNOWS {km: 5}]->(b), (a)-[:KNOWS {km: 3}]->(c),
          (b)-[:KNOWS {km: 5}]->(c), (c)-[:KNOWS {km: 0}]->(d), (q)-[:KNOWS]->(q)
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          sgq(q, 4, {%s, maxStrangers: 0})             | qabc | 7
          sgq(q, 4, {%s, radius: 1})                   | qabc | 12
          sgq(q, 4, {%s, excludedNodes: a, maxStrangers: 2, radius: 3}) | qbcd | 16
          sgq(elementId(q), 2, {%s})                   | qa   | 1
          stgq(q, 3, 2, {%s})                          | qbc  | 6
          stgq(q, 2, 1, {%s, from: 4})                 | qb   | 2
          stgq(q, 2, 2, {%s, from: 4, to: 6})          | qc   | 4
          """)
  void bothAlgorithmsFindTheNearestGroup(String call, String members, double distance) {
    for (String algorithm : List.of("exact", "published")) {
      String config = "relationshipWeightProperty: 'km', algorithm: '" + algorithm + "'";
      assertThat(rows(call.formatted(config)))
          .singleElement()
          .returns(members, SocialProceduresTest::names)
          .returns(distance, row -> row.get("totalDistance").asDouble())
          .returns(distance, row -> row.get("bound").asDouble())
          .returns(true, row -> row.get("optimal").asBoolean());
    }
  }

  @Test
  void alternativesAreDifferentGroupsEachAtItsEarliestPeriod() {
    assertThat(rows("stgq(q, 2, 1, {relationshipWeightProperty: 'km', topK: 9})"))
        .extracting(row -> names(row) + row.get("startTime") + row.get("endTime"))
        .containsExactly("qa12", "qb23", "qc34");
  }

  @Test
  void aRowHoldsTheRoutesAndThenTheLinks() {
    Record row =
        rows("sgq(q, 3, {relationshipWeightProperty: 'km', requiredNodes: [d, q]})").get(0);
    assertThat(names(row)).isEqualTo("qcd");
    assertThat(row.get("distances").asList()).containsExactly(0.0, 4.0, 9.0);
    assertThat(row.get("paths").asList(path -> path.asPath().length())).containsExactly(2, 2, 1, 1);
  }

  @ParameterizedTest
  @ValueSource(longs = {-7, 1_790_000_001L, Long.MAX_VALUE - 2})
  void slotNumbersMayBeLargeAndSparse(long slot) {
    database.run("MATCH (n) SET n.available = [%d, 77, %d]".formatted(slot + 1, slot));
    for (String algorithm : List.of("exact", "published")) {
      Record row = rows("stgq(q, 2, 2, {algorithm: '" + algorithm + "'})").get(0);
      assertThat(row.get("startTime").asLong()).isEqualTo(slot);
      assertThat(row.get("endTime").asLong()).isEqualTo(slot + 2);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          sgq(q, 5, {radius: 1})                   | only 4 people are within radius 1
          sgq(q, 5, {maxStrangers: 0})             | the initiator has 3 links, but needs 4
          sgq(q, 5)                                | no 5 of them keep to maxStrangers 1
          sgq(q, 2, {excludedNodes: q})            | the initiator is ruled out
          sgq(q, 2, {requiredNodes: d, radius: 1}) | is not within radius 1
          sgq(q, 2, {requiredNodes: [a, d]})       | are 3 people; size is 2
          stgq(q, 2, 9223372036854775807)          | the initiator is never free
          stgq(q, 4, 2)                            | 3 people are within radius 2 ever free for 2 slots in a row, but size is 4
          stgq(q, 3, 3)                            | and are free together
          """)
  void saysWhyThereIsNoGroup(String call, String reason) {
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
          stgq(q, 2, 0)                                  | duration must be a number of slots
          stgq(q, 2, duration({hours: 1}))               | a DURATION needs the key calendar
          stgq(q, 2, 1, {from: 5, to: 4})                | to (4) is before from (5)
          stgq(q, 2, 1, {from: datetime()})              | from must be a slot number
          stgq(q, 2, 1, {slotLength: duration('PT1H')})  | slotLength applies to a calendar only
          stgq(q, 2, 1, {availabilityProperty: 'name'})  | must be a list of slot numbers
          stgq(q, 2, 1, {availabilityProperty: 'km'})    | is missing on node
          stgq(q, 2, 1, {availabilityProperty: 'km'})    | give calendar or workingHours
          sgq([q], 2)                                    | initiator must be a node or an element id
          sgq(q, 2, {algorithm: 'published', topK: 2})   | published algorithm has no topK
          """)
  void refusesBadQuestions(String call, String message) {
    assertThatThrownBy(() -> rows(call)).hasMessageContaining(message);
  }

  @Test
  void aDefaultStandsInForMissingSlots() {
    String call = "stgq(q, 4, 2, {availabilityProperty: 'free', defaults: {free: [8, 9]}})";
    assertThat(rows(call).get(0).get("startTime").asInt()).isEqualTo(8);
  }

  @Test
  void nobodyBeyondTheRadiusIsRead() {
    database.run(
        "MATCH (d {name: 'd'}) SET d.available = 'never' CREATE (d)-[:KNOWS {km: -1}]->()");
    assertThat(rows("stgq(q, 3, 2, {radius: 1, relationshipWeightProperty: 'km'})")).hasSize(1);
  }

  private static String names(Record row) {
    return String.join("", row.get("members").asList(node -> node.get("name").asString()));
  }

  private List<Record> rows(String call) {
    String columns =
        call.contains(".stats(")
            ? "status, reason"
            : "members, totalDistance, distances, paths, optimal, bound"
                + (call.startsWith("stgq") ? ", startTime, endTime" : "");
    return database.run(
        "MATCH (q {name: 'q'}), (a {name: 'a'}), (d {name: 'd'}) CALL social.%s YIELD %s RETURN %s"
            .formatted(call, columns, columns));
  }
}
