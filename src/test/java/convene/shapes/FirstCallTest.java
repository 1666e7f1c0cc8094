package convene.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import convene.testing.Database;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** First calls on a database that has held only its own names, and why they have no answer. */
class FirstCallTest {
  private static final String MATCH = "MATCH (a {name: 'a'}), (z {name: 'z'}), (t:Task) CALL ";
  private static Database database;

  @BeforeAll
  static void create() {
    database = new Database(UnaryOperator.identity());
    database.run(
        """
        CREATE (a:P {name: 'a'})-[:HAS {level: 1}]->(t:Task)<-[:HAS {level: 0.5}]-(z:P {name: 'z'}), (:P)-[:HAS {level: 0.1}]->(t),
          (a)-[:IN {level: 1, leaves: 60}]->(:Team)-[:IN {level: 1}]->(:Team)<-[:IN {level: 1}]-(z)
        """);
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
          siot.hae(t, 2, 1, {nodeLabels: 'Q'}) | nodeLabels skillTypes accuracyProperty relationshipTypes
          siot.rass(t, 2, 0, {connected: true}) | skillTypes accuracyProperty relationshipTypes
          siot.rass(t, 2, 0) | skillTypes accuracyProperty
          social.stgq(a, 2, 1, {relationshipWeightProperty: 'far', through: 'Flim'}) | availabilityProperty relationshipTypes relationshipWeightProperty through
          social.stgq(a, 2, 1, {links: [], from: 0, to: 9, calendar: {relationshipTypes: 'AT', meaning: 'busy'}}) | calendar.relationshipTypes calendar.startProperty calendar.endProperty
          path.tmcKcp([], z, 1, {constraints: {fare: 1}}) | relationshipTypes departureProperty arrivalProperty constraints
          trust.mfpbHostp(a, z) | relationshipTypes trustProperty intimacyProperty roleProperty
          clique.diversifiedTopK(1, {relationshipTypes: 'R', relationshipWhere: {x: 1}}) | relationshipTypes relationshipWhere
          """)
  void oneErrorListsEveryMissingName(String call, String keys) {
    String error =
        catchThrowable(() -> database.run(MATCH + call + " YIELD rank RETURN rank")).getMessage();
    assertThat(error.lines().skip(1).map(line -> line.substring(2, line.indexOf(':'))))
        .containsExactlyInAnyOrder(keys.split(" "));
  }

  @Test
  void aTeamThatNeedsNoLinksNeedsNoTypeForThem() {
    assertThat(
            database.column(
                MATCH
                    + "siot.rass(t, 2, 0, {skillTypes: 'HAS', accuracyProperty: 'level'}) YIELD"
                    + " accuracy, paths RETURN accuracy + size(paths)"))
        .containsExactly(1.5);
  }

  @Test
  void aDatedTimeBesideSecondsIsToldWhatToGive() {
    assertThatThrownBy(
            () ->
                database.run(
                    MATCH
                        + "path.tmcKcp(a, z, 1, {relationshipTypes: 'IN', departureProperty:"
                        + " 'leaves', durationProperty: 'level', objective: 'arrival', timeUnit:"
                        + " 'seconds', from: datetime()}) YIELD rank RETURN rank"))
        .hasMessageContainingAll("'leaves' is 60", "give a clock time without a date");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          social.sgq.stats(a, 2, {relationshipTypes: 'IN', relationshipWhere: {level: 2}}) | relationshipWhere left out 1 of the 1
          clique.diversifiedTopK.stats(1, {relationshipWhere: {level: 2}}) | relationshipWhere left out 6 of the 6
          trust.mfpbHostp.stats(a, z, {relationshipTypes: 'IN', trustProperty: 'level', weights: {trust: 1}, orientation: 'UNDIRECTED', relationshipWhere: {level: 2}}) | relationshipWhere left out
          social.sgq.stats(a, 2, {relationshipTypes: 'IN', through: 'Team'}) | out of through, or .* as links
          clique.diversifiedTopK.stats(1, {relationshipTypes: 'IN', through: 'Team'}) | out of through, or .* as links
          siot.hae.stats(t, 2, 1, {relationshipTypes: 'IN', skillTypes: 'HAS', accuracyProperty: 'level', minAccuracy: 0.5}) | minAccuracy 0.5 rules out 1 more
          """)
  void aReasonNamesWhatLeftTooFew(String call, String pattern) {
    assertThat(database.column(MATCH + call + " YIELD reason RETURN reason"))
        .singleElement()
        .asString()
        .containsPattern(pattern);
  }
}
