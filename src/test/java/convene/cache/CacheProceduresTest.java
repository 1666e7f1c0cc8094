package convene.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import convene.testing.Database;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.driver.Record;

/** The cache as a caller and an operator meet it. A chain of links leads from A to Z. */
class CacheProceduresTest {
  private static final String CHAIN =
      """
      UNWIND range(0, 2000) AS i CREATE (n:N {i: i}) WITH collect(n) AS all
      FOREACH (a IN all[..1] | SET a:A) FOREACH (z IN all[-1..] | SET z:Z)
      WITH all UNWIND range(1, 2000) AS i WITH all[i - 1] AS a, all[i] AS b CREATE (a)-[:R {w: 1, toll: 0}]->(b)
      """;
  private static final String KEY = "maxStaleness: 'PT10M'";
  private static final String READER =
      "SHOW TRANSACTIONS YIELD transactionId, currentQuery WHERE currentQuery STARTS WITH 'UNWIND'"
          + " AND currentQuery CONTAINS 'Convene reads a copy' RETURN transactionId";

  private Database database = Database.empty();
  private final CacheControl control = new CacheControl();

  @BeforeEach
  void createChain() {
    database.run(CHAIN);
  }

  @AfterEach
  void release() {
    control.close();
    assertThat(control.used()).isZero();
  }

  @Test
  void statsAndTheListTellWhatHappened() {
    control.holdReader();
    assertThat(stats(KEY).get("cacheNote").asString()).contains("no copy yet", "being read");
    assertThat(database.column("CALL convene.cache() YIELD state RETURN state"))
        .containsExactly("reading");
    control.finishReading();
    control.advance(Duration.ofMinutes(3));

    Record stats = stats(KEY);
    assertThat(stats.get("cacheAge").asIsoDuration().seconds()).isEqualTo(180);
    assertThat(stats.get("cacheNote").isNull()).isTrue();
    assertThat(
            database.column(
                "CALL convene.cache() YIELD relationshipTypes, properties, state,"
                    + " relationshipCount, bytes, age, hits, note RETURN [relationshipTypes,"
                    + " properties, state, relationshipCount, bytes > 0, age.minutes, hits, note]"))
        .containsExactly(
            Arrays.asList(List.of("R"), List.of("w"), "ready", 2000L, true, 3L, 1L, null));
    assertThat(stats("maxStaleness: 0").get("cacheNote").asString()).contains("is 0");
    assertThat(database.column("CALL convene.cache.clear()")).containsExactly(1L);
    assertThat(database.run("CALL convene.cache()")).isEmpty();
  }

  @Test
  void aCallWithoutTheKeyLeavesTheCacheAlone() {
    control.holdReader();
    Record stats = stats("maxHops: 5000");

    assertThat(List.of(stats.get("cacheAge"), stats.get("cacheNote")))
        .allMatch(value -> value.isNull());
    assertThat(database.run("CALL convene.cache()")).isEmpty();
    CacheControl.await("no reader is left", () -> !CacheControl.hasReaderThread());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          MATCH (:N {i: 7})-[r]->() SET r.w = 5 | 2004 | no longer holds
          MATCH (a:N {i: 7})-[r]->(b) DELETE r CREATE (a)-[:R {w: 2}]->(b) | 2001 | no longer holds
          MATCH (a:A), (z:Z) CREATE (a)-[:R {w: 3}]->(z) | 3 | have changed
          MATCH (a:N {i: 7})-->(n)-->(b) DETACH DELETE n CREATE (a)-[:R {w: 1}]->(b) | 1999 | deleted
          """)
  void aCopyThatCannotBeTrustedGivesWayToTheStore(String change, double cost, String note) {
    warm();
    database.run(change);
    control.holdReader();

    Record stats = stats(KEY + ", nodeLabels: 'N'");
    assertThat(stats.get("objective").asDouble()).isEqualTo(cost);
    assertThat(stats.get("cacheAge").isNull()).isTrue();
    assertThat(stats.get("cacheNote").asString()).contains(note);
    control.finishReading();
    assertThat(stats(KEY).get("cacheNote").isNull()).isTrue();
  }

  /** The members with the most other links are checked last, by the links that the copy names. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MATCH (:Member {i: 4})-[r]->(:Member {i: 5}) SET r.w = 1 | 5
          MATCH (:Member {i: 4})-[r]->(:Member {i: 5}) DELETE r | 4
          MATCH (a:Member {i: 4})-[r]->(b:Member {i: 5}) DELETE r CREATE (a)-[:R]->(b) | 4
          CREATE (new) WITH new MATCH (m:Member) CREATE (m)-[:KNOWS]->(new) | 6
          """)
  void aCoverFromACopyHoldsInTheStore(String change, long size) {
    database.run(
        """
        UNWIND range(1, 5) AS i CREATE (m:Member {i: i}) FOREACH (more IN range(2, i) | CREATE (m)-[:KNOWS]->())
        WITH collect(m) AS all UNWIND all AS a UNWIND all[a.i..] AS b CREATE (a)-[:KNOWS]->(b)
        """);
    String cover =
        "CALL clique.diversifiedTopK(1, {relationshipTypes: 'KNOWS', "
            + KEY
            + "}) YIELD members RETURN size(members)";
    for (int call = 0; call < 2; call++) {
      database.run(cover);
      control.finishReading();
    }
    assertThat(control.derivedCount()).isEqualTo(1);
    database.run(change);
    control.holdReader();

    assertThat(database.column(cover)).containsExactly(size);
    assertThat(
            database.column(
                "CALL convene.cache() YIELD state, hits WHERE state = 'ready' RETURN hits"))
        .containsExactly(size == 5 ? 2L : 1L);
  }

  @Test
  void aBadValueInTheCopyFailsOnlyIfTheStoreStillHasIt() {
    database.run("MATCH (:N {i: 7})-[r]->() SET r.w = 'far'");
    for (int call = 0; call < 3; call++) {
      assertThatThrownBy(() -> stats(KEY)).hasMessageContaining("'w' is 'far' on relationship");
      control.finishReading();
      control.advance(Duration.ofMinutes(1));
    }
    assertThat(database.column("CALL convene.cache() YIELD age RETURN age.minutes"))
        .containsExactly(3L);

    database.run("MATCH (:N {i: 7})-[r]->() SET r.w = 1");
    assertThat(stats(KEY).get("objective").asDouble()).isEqualTo(2000);
  }

  @Test
  void uncommittedWritesNeverEnterACopy() {
    try (var session = database.driver().session();
        var transaction = session.beginTransaction()) {
      transaction.run("MATCH (a:N {i: 5}), (b:N {i: 1995}) CREATE (a)-[:R {w: 1}]->(b)").consume();
      assertThat(transaction.run(query(KEY)).single().get("objective").asDouble()).isEqualTo(11);
      control.finishReading();

      assertThat(
              database.column(
                  "CALL convene.cache() YIELD relationshipCount RETURN relationshipCount"))
          .containsExactly(2000L);
    }
  }

  @Test
  void sixteenClientsThatStartAtOnceCauseOneReading() throws Exception {
    var start = new CyclicBarrier(16);
    var pool = Executors.newFixedThreadPool(16);
    Callable<Record> client =
        () -> {
          start.await();
          return stats(KEY);
        };
    control.holdReader();
    for (Future<Record> answer : pool.invokeAll(Collections.nCopies(16, client))) {
      assertThat(answer.get().get("objective").asDouble()).isEqualTo(2000);
    }
    pool.shutdown();
    control.awaitHeldReader();

    assertThat(database.column(READER)).hasSize(1);
    assertThat(database.column("CALL convene.cache() YIELD state RETURN state"))
        .containsExactly("reading");
    control.finishReading();
    assertThat(database.column("CALL convene.cache() YIELD state RETURN state"))
        .containsExactly("ready");
  }

  @Test
  void theReaderCanBeTerminatedAndIsTriedAgainLater() {
    startHeldReading();
    database.run("TERMINATE TRANSACTION $id", Map.of("id", database.column(READER).get(0)));
    control.finishReading();

    assertThat(stats(KEY).get("cacheNote").asString()).contains("failed", "terminated");
    CacheControl.await("no reader is left", () -> !CacheControl.hasReaderThread());
    control.advance(Duration.ofMinutes(1));
    warm();
  }

  @Test
  void theTransactionTimeoutHoldsForTheReaderAndAShutdownDoesNotWaitForIt() throws Exception {
    database =
        new Database(
            settings ->
                settings
                    .withConfig(
                        GraphDatabaseSettings.transaction_monitor_check_interval,
                        Duration.ofMillis(50))
                    .withConfig(
                        GraphDatabaseSettings.shutdown_transaction_end_timeout,
                        Duration.ofHours(1)));
    database.run(CHAIN);
    stats("maxHops: 5000");
    var config =
        ((org.neo4j.kernel.internal.GraphDatabaseAPI) database.embedded())
            .getDependencyResolver()
            .resolveDependency(org.neo4j.configuration.Config.class);
    config.setDynamic(GraphDatabaseSettings.transaction_timeout, Duration.ofSeconds(3), "test");
    startHeldReading();
    config.setDynamic(GraphDatabaseSettings.transaction_timeout, Duration.ZERO, "test");
    CacheControl.await(
        "the reader has timed out",
        () ->
            !database
                .run(
                    "SHOW TRANSACTIONS YIELD status WHERE status CONTAINS 'Terminated' RETURN"
                        + " status")
                .isEmpty());
    control.finishReading();
    assertThat(stats(KEY).get("cacheNote").asString()).contains("failed", "timeout");

    control.advance(Duration.ofMinutes(1));
    startHeldReading();
    var embedded = database.embedded();
    var closing = new Thread(database::close);
    closing.start();
    CacheControl.await("the database is stopping", () -> !embedded.isAvailable(0));
    control.finishReading();
    CacheControl.await("the database has stopped", () -> !closing.isAlive());
    CacheControl.await("no reader is left", () -> !CacheControl.hasReaderThread());
    assertThat(control.used()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          path.tmcKcp(a, z, 1, {maxStaleness: 'PT25H'}) YIELD rank | from 0 to 24 hours
          path.tmcKcp(a, z, 1, {maxStaleness: 600}) YIELD rank | such as 'PT10M'
          path.tmcKcp(a, z, 1, {maxStaleness: duration('-PT1S')}) YIELD rank | from 0 to 24 hours
          path.tmcKcp(a, z, 1, {maxStaleness: 'P1M'}) YIELD rank | from 0 to 24 hours
          path.tmcKcp(a, z, 1, {maxStaleness: 'PT1M', links: []}) YIELD rank | maxStaleness and links are both given
          social.times(a, 1, {maxStaleness: 'PT1M'}) YIELD rank | unknown key 'maxStaleness'
          clique.maximal({maxStaleness: 'PT1M'}) YIELD members | unknown key 'maxStaleness'
          clique.concepts({maxStaleness: 'PT1M'}) YIELD extent | unknown key 'maxStaleness'
          """)
  void anErrorNamesTheKey(String call, String words) {
    assertThatThrownBy(() -> database.run("MATCH (a:A), (z:Z) CALL " + call + " RETURN 1"))
        .hasMessageContaining(words);
  }

  private void startHeldReading() {
    control.holdReader();
    stats(KEY);
    control.awaitHeldReader();
  }

  private void warm() {
    stats(KEY);
    control.finishReading();
    assertThat(stats(KEY).get("cacheNote").isNull()).isTrue();
  }

  private Record stats(String entries) {
    return database.run(query(entries)).get(0);
  }

  private static String query(String entries) {
    return "MATCH (a:A), (z:Z) CALL path.tmcKcp.stats(a, z, 1, {relationshipTypes: 'R', timetable: false, relationshipWeightProperty: 'w', %s}) YIELD objective, cacheAge, cacheNote RETURN *"
        .formatted(entries);
  }
}
