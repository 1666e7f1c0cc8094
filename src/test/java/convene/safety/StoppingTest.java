package convene.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import convene.testing.Database;
import convene.testing.HardGraph;
import convene.testing.HardGraph.HardCall;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.TransactionConfig;

/**
 * Each call here would run for hours, so one that comes back at all was really stopped. How soon it
 * stops is a matter for the benchmarks.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StoppingTest {
  private static final String FOREVER = "timeLimitMillis: 9223372036854775807";

  /** The other published algorithms take polynomial time; {@code BudgetedCallsTest} stops those. */
  private static final List<String> SLOW_WHEN_PUBLISHED =
      List.of("siot.rass", "social.sgq", "social.stgq", "clique.diversifiedTopK");

  private static Database database;

  @BeforeAll
  static void createGraph() {
    database = Database.empty();
    HardGraph.create(database);
  }

  @AfterEach
  void noThreadOutlivesItsCall() {
    assertThat(Thread.getAllStackTraces().keySet())
        .extracting(Thread::getName)
        .noneMatch(name -> name.startsWith("convene"));
  }

  static Stream<Arguments> calls() {
    return Stream.concat(
        HardGraph.CALLS.stream().map(call -> Arguments.of(call, "")),
        HardGraph.CALLS.stream()
            .filter(call -> SLOW_WHEN_PUBLISHED.contains(call.procedure()))
            .map(call -> Arguments.of(call, "algorithm: 'published', ")));
  }

  @ParameterizedTest
  @MethodSource("calls")
  void aCallShowsItsProgressAndCanBeTerminated(HardCall call, String algorithm) throws Exception {
    var running =
        CompletableFuture.supplyAsync(() -> database.run(call.query(algorithm + FOREVER)));
    List<Record> shown = List.of();
    while (shown.isEmpty() && !running.isDone()) {
      Thread.sleep(20);
      shown =
          database.run(
              """
              SHOW TRANSACTIONS YIELD transactionId, statusDetails
              WHERE statusDetails STARTS WITH $name AND NOT statusDetails CONTAINS 'reading'
              """,
              Map.of("name", call.procedure()));
    }
    assertThat(running).isNotDone();
    database.run("TERMINATE TRANSACTION $id", Map.of("id", shown.get(0).get(0)));
    assertThatThrownBy(running::join).hasMessageContaining("terminated");
    assertThat(shown.get(0).get(1).asString())
        .matches("[\\w.]+: [^,]+, (best [\\d.]+|no best yet), (bound [\\d.]+|no bound yet)");
  }

  @ParameterizedTest
  @MethodSource("calls")
  void theTransactionTimeoutStopsACall(HardCall call, String algorithm) {
    var config = TransactionConfig.builder().withTimeout(Duration.ofMillis(200)).build();
    try (var session = database.driver().session()) {
      assertThatThrownBy(() -> session.run(call.query(algorithm + FOREVER), config).consume())
          .hasMessageContaining("timeout");
    }
  }

  @ParameterizedTest
  @MethodSource("calls")
  void theTimeLimitEndsACallWithoutAClaim(HardCall call, String algorithm) {
    String entries = algorithm + "timeLimitMillis: 300";
    if (call.streams()) {
      assertThatThrownBy(() -> database.run(call.query(entries)))
          .hasMessageContaining("time limit");
      return;
    }
    Record stats = database.run(call.stats(entries)).get(0);
    boolean answered = !stats.get("objective").isNull();
    assertThat(stats.get("status").asString()).isEqualTo(answered ? "FEASIBLE" : "UNKNOWN");
    assertThat(answered || stats.get("reason").asString().contains("timeLimitMillis")).isTrue();
  }

  @Test
  void outOfTimeWithNothingFoundIsAnError() {
    assertThatThrownBy(() -> database.run(HardGraph.CALLS.get(3).query("timeLimitMillis: 1")))
        .hasMessageContainingAll("social.sgq", "time limit of 1 ms", "timeLimitMillis");
  }

  @Test
  void anAbandonedStreamStops() {
    assertThat(
            database.run(
                "CALL clique.maximal({concurrency: 4}) YIELD members RETURN members LIMIT 3"))
        .hasSize(3);
  }
}
