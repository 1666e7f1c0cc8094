package convene.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import convene.testing.Database;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of bad input, put to every procedure that can meet it. */
class BadInputTest {
  private static final String NODES = "MATCH (a {name: 'a'}), (b {name: 'b'}), (task:Task) ";

  /**
   * A call that has one row on the test graph.
   *
   * @param arguments with {@code #node} and {@code #count} in the places that tests vary
   * @param property a number on each link that the call reads
   */
  record Sample(String procedure, String arguments, String node, String config, String property) {
    String query(String givenNode, String count, String entries) {
      String all =
          Stream.of(config, entries)
              .filter(part -> !part.isEmpty())
              .reduce((x, y) -> x + ", " + y)
              .orElse("");
      String column =
          procedure.endsWith("maximal")
              ? "members"
              : procedure.endsWith("concepts") ? "extent" : "rank";
      return "CALL %s(%s{%s}) YIELD %s RETURN %4$s"
          .formatted(
              procedure,
              arguments.replace("#node", givenNode).replace("#count", count),
              all,
              column);
    }

    List<String> algorithms() {
      return procedure.matches("siot.team|path.journeys")
          ? List.of("")
          : List.of("algorithm: 'exact'", "algorithm: 'published'");
    }

    String query(String entries) {
      return NODES + query(node, "2", entries);
    }

    @Override
    public String toString() {
      return procedure;
    }
  }

  private static final String WEIGHT = "relationshipWeightProperty: 'km'";
  private static final List<Sample> SAMPLES =
      List.of(
          new Sample("siot.hae", "#node, #count, 1, ", "task", "", "accuracy"),
          new Sample("siot.rass", "#node, #count, 1, ", "task", "", "accuracy"),
          new Sample("social.sgq", "#node, #count, ", "a", WEIGHT, "km"),
          new Sample("social.stgq", "#node, #count, 1, ", "a", WEIGHT, "km"),
          new Sample("path.tmcKcp", "#node, b, #count, ", "a", WEIGHT + ", timetable: false", "km"),
          new Sample("trust.mfpbHostp", "#node, b, ", "a", "weights: {trust: 1}", "trust"),
          new Sample("siot.team", "{task: #node}, ", "task", "maxHops: 1", "accuracy"),
          new Sample(
              "path.journeys",
              "#node, b, ",
              "a",
              "from: 0, departureProperty: 'km', arrivalProperty: 'km'",
              "km"),
          new Sample("clique.diversifiedTopK", "#count, ", "", "", ""),
          new Sample("clique.maximal", "", "", "", ""),
          new Sample("clique.concepts", "", "", "", ""));

  private Database database;

  @BeforeEach
  void createPair() {
    database = Database.empty();
    database.run(
        """
        CREATE (a:`Ünï code` {name: 'a', available: [1]}), (b:`Ünï code` {name: 'b', available: [1]}),
          (a)-[:CAN_PERFORM {accuracy: 1}]->(task:Task)<-[:CAN_PERFORM {accuracy: 1}]-(b),
          (a)-[:CONNECTED_TO]->(b), (a)-[:KNOWS {km: 1}]->(b), (a)-[:CONNECTION {km: 1}]->(b),
          (a)-[:TRUSTS {trust: 1}]->(b), (a)-[:`a``b 友` {km: 1, trust: 1}]->(b)
        """);
  }

  /** It reads no links, so only the tests of nodes and of keys without links apply to it. */
  private static final Sample TIMES = new Sample("social.times", "#node, 1, ", "a", "", "");

  static List<Sample> all() {
    return SAMPLES;
  }

  static List<Sample> withoutLinks() {
    return List.of(TIMES);
  }

  static Stream<Sample> withNodes() {
    return SAMPLES.stream().filter(sample -> sample.arguments().contains("#node"));
  }

  static Stream<Sample> withCounts() {
    return SAMPLES.stream().filter(sample -> sample.arguments().contains("#count"));
  }

  @ParameterizedTest
  @MethodSource("all")
  void anyNameWorksAndKeysIgnoreCaseAndNulls(Sample sample) {
    String entries =
        "RELATIONSHIPTYPES: 'a`b 友', nodelabels: ['Ünï code'], excludedNodes: null, concurrency:"
            + " 1.0";
    assertThat(database.run(sample.query(entries))).hasSize(1);
  }

  @ParameterizedTest
  @MethodSource({"all", "withoutLinks"})
  void badKeysAndNamesAreRefusedWithTheNearestGoodOnes(Sample sample) {
    refused(
        sample,
        sample.query("nodeLables: [], concurency: 1"),
        "'nodeLables' (did you mean 'nodeLabels'?)",
        "'concurrency'?");
    refused(sample, sample.query("concurrency: 1, Concurrency: 2"), "given twice");
    refused(sample, sample.query("nodeLabels: 'Taskk'"), "never held the label 'Taskk'", "['Task'");
    if (!sample.equals(TIMES)) {
      refused(
          sample,
          sample.query("relationshipTypes: 'knows'"),
          "relationship type 'knows'",
          "['KNOWS'");
      refused(sample, sample.query("relationshipTypes: []"), "at least one name");
      refused(sample, sample.query("relationshipTypes: [1]"), "a name in quotes");
    }
    refused(sample, sample.query("timeLimitMillis: '1s'"), "timeLimitMillis must be an integer");
    refused(
        sample, sample.query("excludedNodes: [a, null]"), "excludedNodes holds null at index 1");
    refused(sample, sample.query("defaults: 3"), "defaults must be a map");
  }

  @ParameterizedTest
  @MethodSource("withCounts")
  void countsOutsideTheLimitsAreRefused(Sample sample) {
    for (String count :
        List.of("null", "0", "-1", "2.5", "4294967298", "9223372036854775807", "1e30", "0.0 / 0")) {
      refused(sample, NODES + sample.query(sample.node(), count, ""), "must be an integer from");
    }
  }

  @ParameterizedTest
  @MethodSource({"withNodes", "withoutLinks"})
  void whatIsNotAStoredNodeIsRefused(Sample sample) {
    for (String value : List.of("null", "7", "{name: 'a'}")) {
      boolean absent = value.equals("null") && sample.arguments().contains("{task");
      refused(
          sample, NODES + sample.query(value, "2", ""), absent ? "is required" : "must be a node");
    }
    for (String id :
        List.of(
            "'a'",
            "''",
            "'4:::'",
            "'4:00000000-0000-0000-0000-000000000000:0'",
            "'5' + substring(elementId(a), 1)")) {
      refused(sample, NODES + sample.query(id, "2", ""), "no node with element id");
    }
    String deleting = NODES + "DETACH DELETE " + sample.node() + " WITH * ";
    refused(sample, deleting + sample.query(sample.node(), "2", ""), "It was deleted");
  }

  @ParameterizedTest
  @MethodSource("withNodes")
  void aBadNumberIsNamedWithItsPlaceAndNeverSkipped(Sample sample) {
    String property = sample.property();
    // A time may be negative, and a default is no remedy for one that is missing.
    boolean isTime = sample.procedure().equals("path.journeys");
    String outOfRange = isTime ? "1e30" : "-2";
    String ifMissing = isTime ? "links" : "defaults";
    for (String value : List.of("'1'", outOfRange, "0.0 / 0", "1.0 / 0", "[1]", "true", "null")) {
      database.run("MATCH ()-[r]->() SET r.%s = %s".formatted(property, value));
      for (String algorithm : sample.algorithms()) {
        String remedy = value.equals("null") ? ifMissing : "Correct the stored value";
        refused(
            sample, sample.query(algorithm), "'" + property + "'", "on relationship 5:", remedy);
      }
    }
    assertThat(database.run(sample.query("defaults: {%s: 1}".formatted(property)))).hasSize(1);
    refused(
        sample,
        sample.query("defaults: {%s: %s}".formatted(property, outOfRange)),
        " is " + outOfRange.charAt(0),
        "its value in defaults");
  }

  @ParameterizedTest
  @MethodSource("all")
  void uncommittedWritesAreSeen(Sample sample) {
    try (var session = database.driver().session();
        var transaction = session.beginTransaction()) {
      transaction.run(NODES + "CREATE (a)-[:FRESH {km: 1, trust: 1}]->(b)");
      assertThat(transaction.run(sample.query("relationshipTypes: 'FRESH'")).list()).hasSize(1);
    }
  }

  private void refused(Sample sample, String query, String... words) {
    assertThatThrownBy(() -> database.run(query), "%s", query)
        .hasMessageContaining("CallException: " + sample.procedure() + ": ")
        .hasMessageContainingAll(words);
  }
}
