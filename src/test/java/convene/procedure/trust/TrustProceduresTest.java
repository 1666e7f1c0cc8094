package convene.procedure.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;

import convene.testing.Database;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;

class TrustProceduresTest {
  private Database database;

  /** The ends s and t have no role, which is never needed. */
  @BeforeEach
  void createNetwork() {
    database = Database.empty();
    database.run(
        """
        CREATE (s:P {name: 's'}), (t:P {name: 't'}), (m:P {name: 'm', role: 0.5}), (x {name: 'x', role: 1}),
          (s)-[:TRUSTS {trust: 0.1, intimacy: 0.2}]->(t), (s)-[:TRUSTS {trust: 0.6, intimacy: 1}]->(m),
          (m)-[:TRUSTS {trust: 0.6, intimacy: 0.6}]->(t), (m)-[:TRUSTS {trust: 1, intimacy: 0.5}]->(x),
          (x)-[:TRUSTS {trust: 1, intimacy: 1}]->(t), (m)-[:TRUSTS]->(m)
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          s, t                                                  | smxt
          s, t, {algorithm: 'published'}                        | smxt
          s, t, {topK: 5}                                       | smxt smt st
          s, t, {topK: 5, maxHops: 2}                           | smt st
          s, t, {topK: 5, minTrust: 0.36}                       | smxt smt
          s, t, {topK: 5, minRole: 0.6, directRole: 0.5}        | smxt
          s, t, {weights: {Role: 7}}                            | st
          s, t, {nodeLabels: 'P'}                               | smt
          s, [t, elementId(t), m], {excludedNodes: x}           | sm smt
          t, s, {orientation: 'REVERSE'}                        | txms
          x, m, {orientation: 'undirected', topK: 9, defaults: {role: 0}} | xm xtm xtsm
          """)
  void findsTheBestPaths(String arguments, String paths) {
    assertThat(rows(arguments))
        .extracting(row -> row.get("route").asString())
        .containsExactly(paths.split(" "));
  }

  @Test
  void aQualityThatDoesNotCountIsNotRead() {
    Record row =
        rows("s, t, {weights: {trust: 2}, roleProperty: 'never stored', minIntimacy: 0.1}").get(0);
    assertThat(row.get("utility").asDouble()).isEqualTo(0.6);
    assertThat(row.get("intimacy").asDouble()).isEqualTo(0.5);
    assertThat(row.get("role").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          t, s                           | the target is not within maxHops 6
          t, s, {algorithm: 'published'} | the target is not within maxHops 6
          s, x, {maxHops: 1}             | not within maxHops 1
          s, t, {minTrust: 0.7}          | by no path that meets minTrust 0.7
          s, []                          | targets is empty
          s, t, {excludedNodes: t}       | every target is ruled out
          x, t, {nodeLabels: 'P'}        | the source is ruled out
          """)
  void saysWhyThereIsNoPath(String arguments, String reason) {
    assertThat(rows(arguments)).isEmpty();
    assertThat(
            call(".stats(" + arguments + ") YIELD status, reason RETURN status + ': ' + reason")
                .get(0)
                .get(0)
                .asString())
        .startsWith("INFEASIBLE")
        .contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          s, [t, s]                               | is among the targets
          s, t, {weights: {trust: 0}}             | weights must be above 0 for at least one quality
          s, t, {weights: {trust: -1}}            | weights.trust must be a number from 0
          s, t, {weights: {trusst: 1}}            | did you mean 'weights.trust'
          s, t, {maxHops: 101}                    | maxHops must be an integer from 1 to 100
          s, t, {roleProperty: 'name'}            | but must be a number from 0 to 1
          s, t, {algorithm: 'published', topK: 2} | published algorithm has no topK
          """)
  void refusesBadQuestions(String arguments, String message) {
    assertThatThrownBy(() -> rows(arguments)).hasMessageContaining(message);
  }

  /** Cypher enumerates every simple path of stored graphs with loops, parallels, ties and zeros. */
  @ParameterizedTest
  @CsvSource({
    "NATURAL, -[:TRUSTS*..4]->",
    "REVERSE, <-[:TRUSTS*..4]-",
    "UNDIRECTED, -[:TRUSTS*..4]-"
  })
  void agreesWithCypherOnRandomGraphs(String orientation, String pattern) {
    var random = new Random(orientation.toLowerCase(Locale.ROOT).hashCode());
    for (int round = 0; round < 15; round++) {
      database = Database.empty();
      database.run(
          """
          UNWIND range(0, 5) AS i CREATE (n:P {i: i, role: $roles[i] / 5.0}) WITH collect(n) AS ns
          UNWIND $arcs AS arc WITH ns[arc[0]] AS a, ns[arc[1]] AS b, arc
          CREATE (a)-[:TRUSTS {trust: arc[2] / 5.0, intimacy: arc[3] / 5.0}]->(b)
          """,
          Map.of(
              "roles", random.ints(6, 0, 6).boxed().toList(),
              "arcs",
                  Stream.generate(() -> random.ints(4, 0, 6).boxed().toList()).limit(18).toList()));
      String ends = "MATCH (s:P {i: 0}), (t:P {i: 1}) ";
      double[] expected =
          numbers(
              ends
                  + """
                  MATCH p = (s)%s(t) WHERE all(n IN nodes(p) WHERE single(o IN nodes(p) WHERE o = n))
                  RETURN (reduce(x = 1.0, r IN relationships(p) | x * r.trust)
                    + reduce(x = 1.0, r IN relationships(p) | x * r.intimacy)
                    + CASE length(p) WHEN 1 THEN 1
                      ELSE reduce(x = 0.0, n IN nodes(p)[1..-1] | x + n.role) / (length(p) - 1) END) / 3 AS u
                  ORDER BY u DESC LIMIT 6
                  """
                      .formatted(pattern));
      String config = "{orientation: '" + orientation + "', maxHops: 4, topK: 6}";
      assertThat(
              numbers(
                  ends + "CALL trust.mfpbHostp(s, t, " + config + ") YIELD utility RETURN utility"))
          .containsExactly(expected, offset(1e-9));
    }
  }

  private double[] numbers(String query) {
    return database.column(query).stream().mapToDouble(Double.class::cast).toArray();
  }

  private List<Record> rows(String arguments) {
    return call(
        "("
            + arguments
            + ") YIELD path, utility, intimacy, role RETURN reduce(route = '', n IN nodes(path) |"
            + " route + n.name) AS route, utility, intimacy, role");
  }

  private List<Record> call(String rest) {
    return database.run(
        "MATCH (s {name: 's'}), (t {name: 't'}), (m {name: 'm'}), (x {name: 'x'}) CALL"
            + " trust.mfpbHostp"
            + rest);
  }
}
