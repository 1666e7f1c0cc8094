package convene.procedure.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import convene.testing.Database;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;

class PathProceduresTest {
  private static final String ENDS = "MATCH (s {id: 's'}), (m {id: 'm'}), (t {id: 't'}) ";

  private final Database database = Database.empty();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          600 | 600 | 600 | 600.0 | from: 600, to: 600 | true
          1 | 2.5 | 2.25 | 3 | from: null | false
          9007199254740992 | 9007199254740993 | 9007199254740992 | 9007199254740995 | to: null | false
          1 | 2 | 3 | 9223372036854775807 | to: 9223372036854775806 | false
          -9223372036854775807 | 9223372036854775806 | 9223372036854775807 | 9223372036854775807 | maxTravelTime: 5 | false
          1 | 2 | 50 | 52 | maxTravelTime: 3 | true
          1 | 2 | 50 | 52 | maxTravelTime: 2.9 | false
          1 | 2 | 3 | 4 | from: 1.5 | false
          '8:05' | '9:00' | '10:00' | '25:10:00' | from: localtime('08:05'), to: duration('P1DT2H') | true
          '23:50' | '24:10' | '24:09:59' | '52:00' | to: null | false
          localtime('08:00') | localtime('08:30') | duration('PT9H') | '9:30' | maxTravelTime: duration('PT1H') | true
          time('09:00+02:00') | time('10:00+02:00') | time('08:00Z') | '09:00+00:00' | to: null | true
          datetime('2027-03-01T09:00[Europe/Athens]') | '2027-03-01T10:00+02:00' | '2027-03-01T08:00Z' | datetime('2027-03-01T09:00Z') | to: datetime('9999-12-31T00:00Z') | true
          '1500-01-01 08:00' | localdatetime('1500-01-01T09:00:00.000000001') | '1500-01-01T09:00' | '1500-01-02T09:00' | to: null | false
          """)
  void comparesEveryKindOfTimeExactly(
      String leaves, String arrives, String goesOn, String ends, String config, boolean connects) {
    String leg = "departure: %s, arrival: %s";
    line(leg.formatted(leaves, arrives), leg.formatted(goesOn, ends));
    for (String algorithm : List.of("exact", "published")) {
      String times = "[departure, arrival] = [%s, %s]".formatted(leaves, ends);
      assertThat(ask(config + ", algorithm: '" + algorithm + "'", times))
          .isEqualTo(connects ? List.of(true) : List.of());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          9007199254740992 | 1 | 9007199254740993 | 9007199254740994
          0.1 | 0.2 | 0.3 | 0.5
          0.1 | 0.7 | 0.1 + 0.7 | 1.5
          '23:00' | duration('PT50M') | '23:50' | '24:40:00'
          duration('PT23H') | duration('PT1H') | duration('PT24H') | duration('PT25H')
          localtime('08:00') | duration('PT0.6S') | localtime('08:00:00.6') | localtime('08:00:01.2')
          '2027-03-01T08:00Z' | duration('P1D') | '2027-03-02T08:00Z' | '2027-03-03T08:00:00Z'
          datetime('2027-03-28T00:30[Europe/Berlin]') | duration('PT1H') | datetime('2027-03-28T01:30[Europe/Berlin]') | datetime('2027-03-28T03:30[Europe/Berlin]')
          """)
  void durationStandsInForArrival(String leaves, String takes, String goesOn, String arrival) {
    String leg = "departure: %s, takes: " + takes;
    line(leg.formatted(leaves), leg.formatted(goesOn));
    assertThat(ask("durationProperty: 'takes'", "toString(arrival)"))
        .isEqualTo(database.column("RETURN toString(" + arrival + ")"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          km: '1' | timetable: false, relationshipWeightProperty: 'km' | 'km' is '1' on relationship
          km: -1 | timetable: false, constraints: {km: 5} | 'km' is -1
          other: 1 | timetable: false, relationshipWeightProperty: 'km' | defaults
          departure: 5, arrival: 4 | to: null | arrival is before its departure
          departure: '8:05', arrival: '9:00' | to: null | mixed kinds
          departure: 'soon', arrival: 4 | to: null | must be a time
          departure: 0.0 / 0.0, arrival: 4 | to: null | must be a time
          departure: 3 | to: null | 'arrival' is missing
          departure: 3 | from: '2027-03-01T08:00', to: '2027-03-02T08:00+02:00' | without a zone
          departure: 3 | minTransferTime: duration('PT1M') | minTransferTime is PT1M
          departure: 3 | maxTravelTime: duration('P1M') | without months
          departure: 3 | maxTravelTime: -1 | at least 0
          departure: 3 | from: 5, to: 4 | to (4) is before from (5)
          departure: 3 | timetable: false, from: 5 | from needs legs with times
          departure: 3 | departureProperty: 'never stored' | timetable: false
          departure: 3 | algorithm: 'published', minTransferTime: 1 | has no minTransferTime
          departure: 3 | maxHops: 9223372036854775807 | maxHops must be
          departure: 3 | constraints: {km: 'few'} | constraints.km must be
          km: 1 | timetable: false, algorithm: 'published', locationProperty: 'id' | a POINT
          """)
  void refusesBadInput(String secondLeg, String config, String words) {
    line("departure: 1, arrival: 2, km: 1", secondLeg);
    assertThatThrownBy(() -> ask(config, "rank")).hasMessageContainingAll("path.tmcKcp", words);
  }

  @Test
  void addsIntegersFloatsAndDefaultsUnderAnyName() {
    database.run(
        "CREATE ({id: 's'})-[:`バス ``1`{`km ``é`: 1, fare: 0.1}]->({id: 'm'})"
            + "-[:`バス ``1` {fare: 0.2}]->({id: 't'})");
    String config =
        "timetable: false, relationshipTypes: 'バス `1', relationshipWeightProperty: 'km `é',"
            + " defaults: {`km ``é`: 1.5}, constraints: {fare: 0.3}";
    assertThat(ask(config, "[totalCost, totals, length(path), optimal, bound, departure IS NULL]"))
        .containsExactly(List.of(2.5, Map.of("fare", 0.1 + 0.2), 2L, true, 2.5, true));
  }

  @Test
  void transferTakesTimeUnlessTheTripGoesOn() {
    line("departure: 1, arrival: 2, trip: 7", "departure: 3, arrival: 4, trip: 7.0");
    assertThat(ask("minTransferTime: 1", "rank")).hasSize(1);
    assertThat(ask("minTransferTime: 2", "rank")).isEmpty();
    assertThat(ask("minTransferTime: 2, tripProperty: 'trip'", "rank")).hasSize(1);
    database.run("MATCH ()-[r]->() REMOVE r.trip");
    assertThat(ask("minTransferTime: 2, tripProperty: 'trip'", "rank")).isEmpty();
  }

  @Test
  void hopsOrientationAndExclusionsChooseTheRoute() {
    line("km: 1", "km: 1");
    database.run(
        ENDS
            + "CREATE (s)-[:CONNECTION {km: 5}]->(t), (t)-[:CONNECTION {km: 3}]->(s),"
            + " (s)-[:CONNECTION]->(s)");
    String config = "timetable: false, relationshipWeightProperty: 'km', ";
    assertThat(ask(config + "maxHops: 2", "totalCost")).containsExactly(2.0);
    assertThat(ask(config + "maxHops: 1", "totalCost")).containsExactly(5.0);
    assertThat(ask(config + "excludedNodes: m", "totalCost")).containsExactly(5.0);
    assertThat(ask(config + "orientation: 'REVERSE'", "totalCost")).containsExactly(3.0);
    assertThat(ask(config + "orientation: 'UNDIRECTED', maxHops: 1", "totalCost"))
        .containsExactly(3.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          [], t, 1 | sources holds 0 nodes
          s, [s, elementId(s)], 1.0 | not paired with itself
          s, t, 1, {excludedNodes: t} | every target (1 given) is ruled out
          s, t, 1, {to: 3} | 1 relationship lay outside from and to
          s, t, 1, {constraints: {km: 1}} | 1 partial route could not keep the constraint on 'km'
          s, t, 1, {minTransferTime: 5} | 1 onward leg left too early
          t, s, 1 | check relationshipTypes and orientation
          """)
  void statsSayWhyThereIsNoAnswer(String arguments, String words) {
    line("departure: 1, arrival: 2, km: 1", "departure: 3, arrival: 4, km: 1");
    Record row =
        database
            .run(
                ENDS
                    + "CALL path.tmcKcp.stats("
                    + arguments
                    + ") YIELD status, reason RETURN status, reason")
            .get(0);
    assertThat(row.get("status").asString()).isEqualTo("INFEASIBLE");
    assertThat(row.get("reason").asString()).contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"null, t, 1 | sources", "s, t, null | k must", "s, t, 9223372036854775807 | k must"})
  void refusesBadArguments(String arguments, String words) {
    line("departure: 1, arrival: 2", "departure: 3, arrival: 4");
    assertThatThrownBy(
            () -> database.run(ENDS + "CALL path.tmcKcp(" + arguments + ") YIELD rank RETURN rank"))
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource({"100, 0, 50.0, false", "1, 0, 3.0, false", "1, 5000, 3.0, true"})
  void readsAHubOnlyIfARouteMayNeedIt(int lastLeg, int intoTarget, double best, boolean readsHub) {
    database.run(
        """
        CREATE (s {id: 's'})-[:CONNECTION {km: 1}]->(hub {id: 'm'})-[:CONNECTION {km: 1}]->()
          -[:CONNECTION {km: $lastLeg}]->(t {id: 't'}), (s)-[:CONNECTION {km: 50}]->(t)
        FOREACH (i IN range(1, 5000) | CREATE (hub)-[:CONNECTION {km: 1000}]->())
        FOREACH (i IN range(1, $intoTarget) | CREATE ()-[:CONNECTION {km: 1000}]->(t))\
        """,
        Map.of("lastLeg", lastLeg, "intoTarget", intoTarget));
    Record stats =
        database
            .run(
                ENDS
                    + "CALL path.tmcKcp.stats(s, t, 1, {timetable: false,"
                    + " relationshipWeightProperty: 'km'}) YIELD objective, relationshipCount"
                    + " RETURN objective, relationshipCount")
            .get(0);
    assertThat(stats.get(0).asDouble()).isEqualTo(best);
    assertThat(stats.get(1).asLong() > 5000).isEqualTo(readsHub);
  }

  @Test
  void readsNothingBeyondTheLastTarget() {
    line("departure: 1, arrival: 2", "departure: 3, arrival: 4");
    database.run("MATCH (t {id: 't'}) CREATE (t)-[:CONNECTION {departure: 'soon'}]->()");
    assertThat(database.column(ENDS + "CALL path.tmcKcp(s, t, 2) YIELD totalCost RETURN totalCost"))
        .containsExactly(2.0);
  }

  @Test
  void followsARouteOf100000Legs() {
    database.run(
        """
        UNWIND range(0, 100000) AS i
        CREATE (n {id: CASE i WHEN 0 THEN 's' WHEN 1 THEN 'm' WHEN 100000 THEN 't' END})
        WITH collect(n) AS stops UNWIND range(1, 100000) AS i
        WITH stops[i - 1] AS a, stops[i] AS b CREATE (a)-[:CONNECTION]->(b)\
        """);
    for (String algorithm : List.of("exact", "published")) {
      String config = "timetable: false, timeLimitMillis: 60000, algorithm: '" + algorithm + "'";
      assertThat(ask(config, "length(path)")).containsExactly(100_000L);
    }
  }

  private void line(String firstLeg, String secondLeg) {
    database.run(
        "CREATE ({id: 's'})-[:CONNECTION {%s}]->({id: 'm'})-[:CONNECTION {%s}]->({id: 't'})"
            .formatted(firstLeg, secondLeg));
  }

  private List<Object> ask(String config, String expression) {
    return database.column(
        ENDS
            + "CALL path.tmcKcp(s, t, 1, {"
            + config
            + "}) YIELD rank, totalCost, path, totals, departure, arrival, optimal, bound RETURN "
            + expression);
  }
}
