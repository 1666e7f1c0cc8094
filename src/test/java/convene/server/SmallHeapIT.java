package convene.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import convene.testing.Client;
import convene.testing.HardGraph;
import convene.testing.HardGraph.HardCall;
import convene.testing.StockServer;
import convene.testing.StockServer.Release;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.exceptions.Neo4jException;

/** A stock server with little memory. Its JVM exits if the heap ever runs dry. */
class SmallHeapIT {
  private static final int CALLERS = 16;
  private static final String MEMORY_ERROR = "MemoryPoolOutOfMemoryError";
  private static final String CLEAR_FAILURE =
      "(?s).*(the time limit|" + MEMORY_ERROR + "|another transaction (deleted|changed)).*";

  private static StockServer server;
  private static Client client;

  @BeforeAll
  static void start() throws Exception {
    server =
        new StockServer(Release.BASELINE, List.of(), "dbms.memory.transaction.total.max=160m")
            .withHeap("384m");
    client = server.start();
    HardGraph.create(client);
  }

  @AfterAll
  static void stop() throws Exception {
    server.close();
  }

  @Test
  void pastTheLimitACallFailsWithNeo4jsOwnErrorAndGivesItsMemoryBack() {
    String teams =
        "CALL siot.hae(task, 280, 2, {relationshipTypes: 'KNOWS', topK: 10000}) YIELD rank";
    for (int round = 0; round < 2; round++) {
      assertThatThrownBy(() -> client.run(HardGraph.MATCH + teams + " RETURN count(*)"))
          .isInstanceOfSatisfying(
              Neo4jException.class, e -> assertThat(e.code()).endsWith(MEMORY_ERROR));
    }
    assertThat(client.column("UNWIND range(1, 2000000) AS i RETURN size(collect(i))"))
        .containsExactly(2_000_000L);
  }

  @Test
  void heavyCallsBesideAWriterAnswerOrFailClearly() throws Exception {
    var done = new AtomicBoolean();
    var pool = Executors.newFixedThreadPool(CALLERS + 1);
    try {
      Future<Integer> writes = pool.submit(() -> write(done));
      var calls = new ArrayList<Callable<String>>();
      for (int i = 0; i < 6 * HardGraph.CALLS.size(); i++) {
        HardCall call = HardGraph.CALLS.get(i % HardGraph.CALLS.size());
        String algorithm = i % 2 == 0 || !call.hasPaper() ? "" : "algorithm: 'published', ";
        calls.add(() -> outcome(call.query(algorithm + "timeLimitMillis: 4000")));
      }
      var outcomes = new ArrayList<String>();
      for (Future<String> outcome : pool.invokeAll(calls)) {
        outcomes.add(outcome.get());
      }
      done.set(true);
      assertThat(outcomes)
          .contains("")
          .allMatch(text -> text.isEmpty() || text.matches(CLEAR_FAILURE));
      assertThat(writes.get()).isPositive();
    } finally {
      done.set(true);
      pool.shutdownNow();
    }
    assertThat(client.column("MATCH (task:Task) RETURN count(task)")).containsExactly(1L);
  }

  /** Adds and deletes nodes that every one of the calls would want to use. */
  private static int write(AtomicBoolean done) {
    int writes = 0;
    while (!done.get()) {
      String failure =
          outcome(
                  HardGraph.MATCH
                      + """
                      CREATE (task)<-[:CAN_PERFORM {accuracy: 1}]-(new:Passing {available: [1, 2]}),
                        (first)-[:NEXT {km: 50, fare: 1, trust: 0.5, intimacy: 1}]->(new)
                          -[:NEXT {km: 50, fare: 1, trust: 0.5, intimacy: 1}]->(last)
                      WITH new MATCH (p:Person) WHERE p.i < 100 CREATE (p)-[:KNOWS]->(new)
                      """)
              + outcome("MATCH (old:Passing) DETACH DELETE old");
      assertThat(failure).matches("(?s)|.*" + MEMORY_ERROR + ".*");
      writes += failure.isEmpty() ? 1 : 0;
    }
    return writes;
  }

  /** The error of a query; empty if it had none. */
  private static String outcome(String query) {
    try {
      client.run(query);
      return "";
    } catch (Neo4jException e) {
      return e.code() + ": " + e.getMessage();
    }
  }
}
