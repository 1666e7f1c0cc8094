package convene.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import convene.testing.Database;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way to describe a graph gives the objectives of that graph written out as relationships. */
class SameAnswerTest {
  private static final String FILTER = "relationshipWhere: {stars: {min: 2}}";
  private static final String PLAIN = "relationshipTypes: 'PLAIN'";
  private static final String GIVEN =
      "links: COLLECT { MATCH (x)-[r:%s]->(y) RETURN r {.*, source: x, target: y, path: CASE WHEN"
          + " x.i <> 3 THEN r END} }";

  private Database database;
  private RandomShape shape;
  private String through;

  static IntStream seeds() {
    return IntStream.range(0, 25);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onSmallGraphs(int seed) {
    store(new RandomShape(seed, false));
    for (String algorithm : List.of("exact", "published")) {
      meetings(algorithm);
      teams(algorithm);
      routes(algorithm);
    }
    cliques();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void besideLargeConnectors(int seed) {
    store(new RandomShape(seed, true));
    meetings("exact");
    teams("exact");
  }

  private void store(RandomShape random) {
    shape = random;
    database = Database.empty();
    shape.storeIn(database);
    through =
        "relationshipTypes: ['IN', 'KNOWS'], minShared: $minShared, "
            + FILTER
            + ", through: 'Film'";
  }

  private void meetings(String algorithm) {
    String weight = ", relationshipWeightProperty: ";
    for (String call : List.of("social.sgq(a, $size, ", "social.stgq(a, $size, 1, ")) {
      var same =
          new Same(
              call
                  + "{%s, algorithm: $algorithm, radius: $hops, maxStrangers: $few}) YIELD"
                  + " totalDistance AS value",
              algorithm);
      same.check(PLAIN, through, GIVEN.formatted("PLAIN"));
      same.check(
          PLAIN + weight + "'sum'",
          through + weight + "'weight'",
          GIVEN.formatted("PLAIN") + weight + "'sum'");
      same.check(PLAIN + weight + "'ways'", through + ", weightMeaning: 'strength'");
      same.check(
          "relationshipTypes: 'STRONG'" + weight + "'weak'",
          through + weight + "'weight', weightMeaning: 'strength'");
    }
  }

  /** Where a published heuristic follows the order of ties, only what it proves is compared. */
  private void teams(String algorithm) {
    String skills = ", skillTypes: 'SKILL'";
    String viaFilms =
        ", skillTypes: ['IN', 'TEACHES'], accuracyProperty: 'stars', scales: {stars: [1, 5]}";
    String given =
        ", skills: COLLECT { MATCH (p)-[s:SKILL]->(t) RETURN s {.*, object: p, task: t} }";
    for (String call :
        List.of("siot.hae(tasks, $size, $hops, ", "siot.rass(tasks, $size, $few, ")) {
      var same =
          new Same(
              call
                  + "{%s, algorithm: $algorithm}) YIELD accuracy, optimal WHERE optimal WITH"
                  + " accuracy AS value",
              algorithm);
      same.mayFallShort = algorithm.equals("published");
      same.check(
          PLAIN + skills,
          through + skills,
          through + viaFilms,
          through + given,
          GIVEN.formatted("PLAIN") + given,
          GIVEN.formatted("PLAIN") + viaFilms + ", through: 'Film'");
    }
  }

  private void routes(String algorithm) {
    String kept = "relationshipTypes: 'KEPT'";
    String filtered = "relationshipTypes: 'KNOWS', " + FILTER;
    String others = "COLLECT { MATCH (p:P) WHERE p.i > 0 RETURN p }";
    String common = ", algorithm: $algorithm, orientation: $orientation})";
    new Same(
            "path.tmcKcp([a, b], "
                + others
                + ", 9, {%s, relationshipWeightProperty: 'weight'"
                + common
                + " YIELD totalCost AS value",
            algorithm)
        .check(kept, filtered, GIVEN.formatted("KEPT"));
    var trust =
        new Same(
            "trust.mfpbHostp(a, "
                + others
                + ", {%s, weights: {trust: 2, role: 1}"
                + common
                + " YIELD utility, optimal WHERE optimal WITH utility AS value",
            algorithm);
    trust.check(
        kept,
        GIVEN.formatted("KEPT"),
        filtered + ", trustProperty: 'stars', roleProperty: 'stars', scales: {stars: [1, 5]}");
  }

  private void cliques() {
    String code = " WITH reduce(sum = 0, member IN members | sum + 2 ^ member.i) AS value";
    for (String call :
        List.of(
            "clique.diversifiedTopK($size, {%s}) YIELD coverage WITH coalesce(max(coverage), 0) AS"
                + " value",
            "clique.maximal({%s}) YIELD members" + code,
            "clique.maximal({%s, nodeLabels: 'P', minSize: 1}) YIELD members" + code,
            "clique.concepts({%s}) YIELD extent AS members" + code)) {
      new Same(call, "exact").check(PLAIN, through, GIVEN.formatted("PLAIN"));
    }
    for (String required : List.of("[a]", "[a, b]")) {
      var all =
          new Same(
              "clique.maximal({%s}) YIELD members WHERE all(m IN "
                  + required
                  + " WHERE m IN members)"
                  + code,
              "exact");
      var around =
          new Same(
              "clique.maximal({%s, requiredNodes: " + required + "}) YIELD members" + code,
              "exact");
      for (String way : List.of(PLAIN, through, GIVEN.formatted("PLAIN"))) {
        assertThat(around.values(way)).as(way).containsExactly(all.values(PLAIN));
      }
    }
  }

  /** A call with random arguments, and a place in its config for a way to describe the graph. */
  private final class Same {
    private final String call;
    private final Map<String, Object> parameters;
    boolean mayFallShort;

    Same(String call, String algorithm) {
      this.call = call;
      Random random = shape.random;
      parameters =
          Map.of(
              "algorithm",
              algorithm,
              "minShared",
              shape.minShared,
              "size",
              2 + random.nextInt(4),
              "hops",
              1 + random.nextInt(3),
              "few",
              random.nextInt(3),
              "orientation",
              List.of("NATURAL", "REVERSE", "UNDIRECTED").get(random.nextInt(3)));
    }

    void check(String writtenOut, String... ways) {
      double[] expected = values(writtenOut);
      for (String way : ways) {
        double[] found = values(way);
        if (!mayFallShort || (found.length > 0 && expected.length > 0)) {
          assertThat(found)
              .as("%s with %s", call.formatted(way), parameters)
              .containsExactly(expected, within(1e-9));
        }
      }
    }

    double[] values(String way) {
      String query =
          RandomShape.MATCH + "CALL " + call.formatted(way) + " RETURN value ORDER BY value";
      return database.run(query, parameters).stream()
          .mapToDouble(row -> row.get(0).asDouble())
          .toArray();
    }
  }
}
