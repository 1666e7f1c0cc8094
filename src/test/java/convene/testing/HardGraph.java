package convene.testing;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** A small graph on which every search is hard, and the calls that show it. */
public final class HardGraph {
  private static final int PEOPLE = 300;
  private static final int STAGES = 60;

  /** Binds q, task, first and last. */
  public static final String MATCH =
      "MATCH (q:Person {i: 0}), (task:Task), (first:Stage {i: 0}), (last:Stage {i: %d}) "
          .formatted(STAGES);

  /** A call whose config still takes more entries, in the place of {@code %s}. */
  public record HardCall(String procedure, String arguments, String column) {
    public String query(String entries) {
      return "%sCALL %s(%s) YIELD %s RETURN count(*)"
          .formatted(MATCH, procedure, arguments.formatted(entries), column);
    }

    public String stats(String entries) {
      return "%sCALL %s.stats(%s) YIELD status, objective, bound, reason RETURN status, objective, bound, reason"
          .formatted(MATCH, procedure, arguments.formatted(entries));
    }

    public boolean hasPaper() {
      return !streams() && !procedure.equals("siot.team");
    }

    public boolean streams() {
      return !column.equals("optimal");
    }

    @Override
    public String toString() {
      return procedure;
    }
  }

  /** Under {@code 'exact'}, none of these ends within hours. */
  public static final List<HardCall> CALLS =
      List.of(
          new HardCall("siot.hae", "task, 44, 1, {relationshipTypes: 'KNOWS', %s}", "optimal"),
          new HardCall(
              "siot.rass",
              "task, 60, 57, {relationshipTypes: 'KNOWS', maxExpansions: 1e15, %s}",
              "optimal"),
          new HardCall(
              "siot.team",
              "{task: task, count: 36}, {relationshipTypes: 'KNOWS', maxHops: 1, %s}",
              "optimal"),
          new HardCall("social.sgq", "q, 80, {maxStrangers: 2, %s}", "optimal"),
          new HardCall("social.stgq", "q, 80, 2, {maxStrangers: 2, %s}", "optimal"),
          new HardCall("clique.diversifiedTopK", "4, {relationshipTypes: 'KNOWS', %s}", "optimal"),
          new HardCall("clique.maximal", "{relationshipTypes: 'KNOWS', %s}", "members"),
          new HardCall("clique.concepts", "{relationshipTypes: 'KNOWS', %s}", "extent"),
          new HardCall(
              "path.tmcKcp",
              "first, last, 1, {relationshipTypes: 'NEXT', timetable: false,"
                  + " relationshipWeightProperty: 'km', constraints: {fare: 45}, %s}",
              "optimal"),
          new HardCall(
              "trust.mfpbHostp",
              "first, last, {relationshipTypes: 'NEXT', maxHops: 99, weights: {trust: 1},"
                  + " minIntimacy: exp(-0.45), %s}",
              "optimal"));

  private HardGraph() {}

  /**
   * People of whom nine in ten know each other; and stages joined by two relationships each, which
   * trade one figure for the other, so that the best way through is a subset sum.
   */
  public static void create(Client client) {
    var random = new Random(1);
    List<List<Integer>> pairs =
        IntStream.range(0, PEOPLE)
            .boxed()
            .flatMap(a -> IntStream.range(0, a).mapToObj(b -> List.of(a, b)))
            .filter(pair -> random.nextInt(10) > 0)
            .toList();
    client.run(
        """
        CREATE (task:Task) WITH task UNWIND range(0, $people - 1) AS i
        CREATE (p:Person {i: i, available: [1, 2, 3]})-[:CAN_PERFORM {accuracy: $draws[i]}]->(task)
        WITH collect(p) AS people UNWIND $pairs AS pair
        WITH people[pair[0]] AS a, people[pair[1]] AS b CREATE (a)-[:KNOWS]->(b)
        """,
        Map.of("people", PEOPLE, "pairs", pairs, "draws", random.doubles(PEOPLE).boxed().toList()));
    client.run(
        """
        UNWIND range(0, size($draws)) AS i CREATE (s:Stage {i: i}) WITH collect(s) AS stages
        UNWIND range(0, size($draws) - 1) AS i WITH stages[i] AS a, stages[i + 1] AS b, $draws[i] AS x
        CREATE (a)-[:NEXT {km: x, fare: 0, trust: exp(-x / 100), intimacy: 1}]->(b),
               (a)-[:NEXT {km: 0, fare: x, trust: 1, intimacy: exp(-x / 100)}]->(b)
        """,
        Map.of("draws", random.doubles(STAGES, 1, 2).boxed().toList()));
  }
}
