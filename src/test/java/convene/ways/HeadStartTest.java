package convene.ways;

import static org.assertj.core.api.Assertions.assertThat;

import convene.cache.CacheControl;
import convene.testing.Database;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.exceptions.ClientException;

/** On a copy, one pair's route is searched for in another way. It must be the store's, ties too. */
class HeadStartTest {
  private static final int SIDE = 30;
  private static final String ROADS = "timetable: false, relationshipWeightProperty: 'km'";
  private static final String RIDES = "objective: 'arrival', from: 3, tripProperty: 'trip'";
  private static final String CALL =
      """
      MATCH (a:Stop {i: $a}), (z:Stop {i: $z}) CALL path.tmcKcp%s(a, z, 1, {%s, maxStaleness: $age}) YIELD %s
      """;

  private final Database database = Database.empty();
  private final CacheControl control = new CacheControl();

  @AfterEach
  void release() {
    control.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ROADS,
        ROADS + ", orientation: 'UNDIRECTED'",
        ROADS + ", orientation: 'REVERSE', constraints: {toll: 12}",
        ROADS + ", maxHops: 25, constraints: {toll: 20}",
        RIDES,
        RIDES + ", minTransferTime: 1, relationshipWeightProperty: 'km'",
        RIDES + ", constraints: {toll: 20}, maxTransfers: 6, to: 70"
      })
  void aCopyGivesTheRouteOfTheStoreAndReadsLess(String keys) {
    createGrid(keys.contains("arrival") ? 6 : 1);
    derive(keys);
    var random = new Random(1);
    long readInStore = 0;
    long readInCopy = 0;
    for (int question = 0; question < 15; question++) {
      int a = random.nextInt(SIDE * SIDE);
      int z = random.nextInt(SIDE * SIDE);
      Record stored = stats(keys, a, z, "PT0S");
      Record copied = stats(keys, a, z, "PT1H");

      assertThat(rows(keys, a, z, "PT1H")).isEqualTo(rows(keys, a, z, "PT0S"));
      assertThat(copied.get("reason")).isEqualTo(stored.get("reason"));
      if (stored.get("reason").isNull()) {
        readInStore += stored.get("relationshipCount").asLong();
        readInCopy += copied.get("relationshipCount").asLong();
      }
    }
    assertThat(readInCopy).isLessThan(readInStore / 2);
  }

  /** Whichever relationships are bad, both ways meet the same one first. */
  @Test
  void aCopyGivesTheErrorOfTheStore() {
    createGrid(1);
    database.run("MATCH (a:Stop)-[r]->() WHERE a.i % 97 = 50 SET r.toll = 'free'");
    for (String more : List.of("constraints: {toll: 99}", "relationshipWhere: {toll: {max: 5}}")) {
      String keys = ROADS + ", " + more;
      derive(keys);

      assertThat(rows(keys, 0, SIDE * SIDE - 1, "PT1H"))
          .isEqualTo(rows(keys, 0, SIDE * SIDE - 1, "PT0S"))
          .asString()
          .contains("'free'");
    }
  }

  /** Most streets have one length, so that many routes tie. Each has a trip every ten minutes. */
  private void createGrid(int runs) {
    var random = new Random(runs);
    List<List<Object>> streets =
        IntStream.range(0, SIDE * SIDE)
            .boxed()
            .flatMap(
                stop ->
                    IntStream.of(1, -1, SIDE, -SIDE)
                        .filter(step -> areNeighbours(stop, stop + step) && random.nextInt(40) > 0)
                        .mapToObj(
                            step ->
                                List.<Object>of(
                                    stop,
                                    step,
                                    random.nextInt(4) == 0 ? 0.3 : 0.1,
                                    random.nextInt(2))))
            .toList();
    database.run(
        """
        UNWIND range(0, $side * $side - 1) AS i CREATE (s:Stop {i: i}) WITH collect(s) AS stops
        UNWIND $streets AS street UNWIND range(1, $runs) AS run
        WITH run, street, stops[street[0]] AS a, stops[street[0] + street[1]] AS b, abs(street[1]) = 1 AS across
        WITH *, 10 * run + (sign(street[1]) * CASE WHEN across THEN a.i % $side ELSE a.i / $side END + $side) % 10 AS leaves
        CREATE (a)-[:CONNECTION {km: street[2], toll: street[3], departure: leaves, arrival: leaves + 1,
                                 trip: run + ' ' + street[1]}]->(b)
        """,
        Map.of("side", SIDE, "streets", streets, "runs", runs));
  }

  private static boolean areNeighbours(int stop, int other) {
    return 0 <= other && other < SIDE * SIDE && Math.abs(stop % SIDE - other % SIDE) <= 1;
  }

  /** One call has the copy read, and the next has its arrays derived. */
  private void derive(String keys) {
    for (int call = 0; call < 2; call++) {
      rows(keys, 0, 1, "PT1H");
      control.finishReading();
    }
  }

  private Record stats(String keys, int a, int z, String age) {
    String query =
        CALL.formatted(
            ".stats", keys, "reason, relationshipCount RETURN reason, relationshipCount");
    return database.run(query, Map.of("a", a, "z", z, "age", age)).get(0);
  }

  /** The rows, or the error. */
  private Object rows(String keys, int a, int z, String age) {
    String query = CALL.formatted("", keys, "path, totalCost, bound RETURN path, totalCost, bound");
    try {
      return database.run(query, Map.of("a", a, "z", z, "age", age));
    } catch (ClientException e) {
      return e.getMessage();
    }
  }
}
