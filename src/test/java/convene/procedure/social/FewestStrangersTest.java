package convene.procedure.social;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import convene.graph.Neighbourhoods;
import convene.search.Budget;
import convene.search.Budgets;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import convene.solver.group.Candidates;
import convene.solver.group.GroupProblem;
import convene.testing.Database;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;

class FewestStrangersTest {
  private static final int PEOPLE = 11;

  @Test
  void itIsTheFirstLimitThatHasAGroup() {
    Database database = Database.empty();
    var random = new Random(3);
    var seen = new HashSet<Long>();
    for (int round = 0; round < 25; round++) {
      boolean[][] knows = randomLinks(random);
      database.run("MATCH (n) DETACH DELETE n");
      database.run(
          """
          UNWIND range(0, size($knows) - 1) AS i CREATE (p:Guest {i: i, available: [i % 3, i % 2]})
          WITH collect(p) AS all UNWIND all AS a UNWIND all AS b
          WITH a, b WHERE a.i < b.i AND $knows[a.i][b.i] CREATE (a)-[:KNOWS {km: a.i + b.i}]->(b)
          """,
          Map.of("knows", Arrays.asList(knows)));
      int size = 3 + random.nextInt(4);
      for (String call : List.of("sgq(q, $size", "stgq(q, $size, 1")) {
        Function<Object, List<Record>> ask =
            limit ->
                database.run(
                    """
                    MATCH (q:Guest {i: 0})
                    CALL social.%s, {maxStrangers: $limit, topK: 3, relationshipWeightProperty: 'km'})
                    YIELD totalDistance, strangers, bound, optimal RETURN totalDistance, strangers, bound, optimal
                    """
                        .formatted(call),
                    Map.of("size", size, "limit", limit));
        List<Record> expected = List.of();
        for (long limit = 0; limit < size && expected.isEmpty(); limit++) {
          expected = ask.apply(limit);
          for (Record row : expected) {
            assertThat(row.get("strangers").asLong()).isEqualTo(limit);
            seen.add(limit);
          }
        }
        assertThat(ask.apply("fewest")).isEqualTo(expected);
      }
    }
    assertThat(seen).contains(0L, 1L, 2L, 3L);
  }

  @Test
  void itIsExactOnlyAndHasOneSpelling() {
    Database database = Database.empty();
    database.run("CREATE (:Guest)-[:KNOWS]->()");
    String call = "MATCH (q:Guest) CALL social.sgq(q, 2, {%s}) YIELD rank RETURN rank";
    assertThatThrownBy(
            () -> database.run(call.formatted("maxStrangers: 'fewest', algorithm: 'published'")))
        .hasMessageContaining("published algorithm has no maxStrangers: 'fewest'");
    assertThatThrownBy(() -> database.run(call.formatted("maxStrangers: 'least'")))
        .hasMessageContaining("or 'fewest', but is 'least'");
  }

  @Test
  void aCutSearchClaimsOnlyWhatItProved() {
    var random = new Random(5);
    int unsettled = 0;
    for (int round = 0; round < 15; round++) {
      boolean[][] knows = randomLinks(random);
      Ranked<int[]> best = search(knows, Budgets.unlimited()).solve(1).answers().get(0);
      for (int step = 1; ; step++) {
        FewestStrangers search = search(knows, Budgets.cutAtStep(step));
        Outcome<int[]> cut = search.solve(1);
        if (cut.optimal()) {
          assertThat(cut.objective()).isEqualTo(best.objective());
          assertThat(search.strangers()).isEqualTo(strangers(knows, best.answer()));
          break;
        }
        for (Ranked<int[]> found : cut.answers()) {
          int strangers = strangers(knows, found.answer());
          assertThat(strangers).isLessThanOrEqualTo(search.strangers());
          assertThat(found.objective()).isEqualTo(Arrays.stream(found.answer()).sum());
          if (strangers > strangers(knows, best.answer())) {
            assertThat(found.bound()).isNull();
            unsettled++;
          } else if (found.bound() != null) {
            assertThat(found.bound()).isLessThanOrEqualTo(best.objective());
          }
        }
      }
    }
    assertThat(unsettled).isPositive();
  }

  /** Person i is i away. */
  private static FewestStrangers search(boolean[][] knows, Budget budget) {
    Budget setUp = Budgets.unlimited();
    var people = new Candidates(IntStream.range(0, PEOPLE).toArray(), i -> -i, setUp);
    Neighbourhoods links = a -> IntStream.range(0, PEOPLE).filter(b -> knows[a][b]).toArray();
    var problem =
        new GroupProblem(
            people, people.among(links, setUp), 5, 0, new int[1], 1, false, null, null);
    return new FewestStrangers(problem, group -> strangers(knows, group), budget);
  }

  private static int strangers(boolean[][] knows, int[] group) {
    return Arrays.stream(group)
        .map(a -> (int) Arrays.stream(group).filter(b -> a != b && !knows[a][b]).count())
        .max()
        .orElseThrow();
  }

  private static boolean[][] randomLinks(Random random) {
    double density = 0.2 + 0.4 * random.nextDouble();
    boolean[][] knows = new boolean[PEOPLE][PEOPLE];
    for (int a = 0; a < PEOPLE; a++) {
      for (int b = 0; b < a; b++) {
        knows[a][b] = random.nextDouble() < density;
        knows[b][a] = knows[a][b];
      }
    }
    return knows;
  }
}
