package convene.shapes;

import convene.testing.Database;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A seeded graph of people and films, stored beside the same graph written out as plain
 * relationships, so that a call can be put to both.
 */
final class RandomShape {
  /** Binds the first two people, and all tasks. */
  static final String MATCH =
      "MATCH (a:P {i: 0}), (b:P {i: 1}) WITH a, b, COLLECT { MATCH (t:T) RETURN t ORDER BY t.i } AS"
          + " tasks ";

  private static final int TASKS = 3;

  /** From a person to a film (IN), or to another person (KNOWS). */
  private record Tie(int from, int to, boolean film, int weight, int stars) {
    boolean passes() {
      return stars >= 2;
    }
  }

  final Random random;
  final int minShared;
  private final int people;
  private final int films;
  private final List<Tie> ties = new ArrayList<>();

  /** A crowded shape has films with more members than are ever listed as pairs. */
  RandomShape(long seed, boolean crowded) {
    random = new Random(seed);
    people = crowded ? 260 : 8 + random.nextInt(8);
    films = crowded ? 40 : 3 + random.nextInt(6);
    minShared = 1 + random.nextInt(2);
    for (int film = 0; film < films; film++) {
      for (int seat = crowded && film < 3 ? 330 : 1 + random.nextInt(9); seat > 0; seat--) {
        tie(random.nextInt(people), film, true);
      }
    }
    for (int left = 1 + random.nextInt(2 * people); left > 0; left--) {
      tie(random.nextInt(people), random.nextInt(people), false);
    }
  }

  private void tie(int from, int to, boolean film) {
    ties.add(new Tie(from, to, film, random.nextInt(6), 1 + random.nextInt(5)));
  }

  /**
   * PLAIN has each link once, KEPT the ties between people that pass the filter, SKILL all skills.
   */
  void storeIn(Database database) {
    database.run(
        """
        UNWIND range(0, $people - 1) AS i
        CREATE (p:P {i: i, available: [i % 3, 3 + i % 2], stars: 1 + i % 5, role: i % 5 / 4.0}) WITH collect(p) AS people
        CALL () { UNWIND range(0, $films - 1) AS i CREATE (f:Film {i: i}) RETURN collect(f) AS films }
        CALL () { UNWIND range(0, $tasks - 1) AS i CREATE (t:T {i: i}) RETURN collect(t) AS tasks }
        FOREACH (f IN films | FOREACH (t IN [tasks[f.i % $tasks]] | CREATE (f)-[:TEACHES]->(t)))
        FOREACH (x IN $ties | FOREACH (p IN [people[x[0]]] |
          FOREACH (f IN CASE WHEN x[2] THEN [films[x[1]]] END |
            CREATE (p)-[:IN {weight: x[3], stars: x[4]}]->(f)
            FOREACH (t IN [tasks[x[1] % $tasks]] | CREATE (p)-[:SKILL {accuracy: (x[4] - 1) / 4.0}]->(t)))
          FOREACH (q IN CASE WHEN NOT x[2] THEN [people[x[1]]] END |
            CREATE (p)-[:KNOWS {weight: x[3], stars: x[4], departure: x[3], arrival: x[3] + x[4] % 2}]->(q)
            FOREACH (once IN CASE WHEN x[4] >= 2 THEN [1] END |
              CREATE (p)-[:KEPT {weight: x[3], trust: (x[4] - 1) / 4.0, departure: x[3], arrival: x[3] + x[4] % 2}]->(q)))))
        FOREACH (x IN $plain | FOREACH (p IN [people[x.a]] | FOREACH (q IN [people[x.b]] |
          CREATE (p)-[:PLAIN {sum: x.sum, ways: x.ways}]->(q)
          FOREACH (once IN CASE WHEN x.weak IS NOT NULL THEN [1] END | CREATE (p)-[:STRONG {weak: x.weak}]->(q)))))
        CREATE (x:Names)-[:PLAIN {sum: 0, ways: 0, trust: 0}]->(x), (x)-[:STRONG {weak: 0}]->(x), (x)-[:KEPT]->(x)
        """,
        Map.of(
            "people",
            people,
            "films",
            films,
            "tasks",
            TASKS,
            "plain",
            writtenOut(),
            "ties",
            ties.stream()
                .map(tie -> List.of(tie.from, tie.to, tie.film, tie.weight, tie.stars))
                .toList()));
  }

  private List<Map<String, Object>> writtenOut() {
    var sums = new Ways(tie -> tie.weight);
    var reciprocals = new Ways(tie -> 1.0 / tie.weight);
    var links = new ArrayList<Map<String, Object>>();
    for (int a = 0; a < people; a++) {
      for (int b = 0; b < a; b++) {
        if (sums.link(a, b)) {
          var link = new HashMap<String, Object>(Map.of("a", a, "b", b, "sum", sums.least(a, b)));
          link.put("ways", 1.0 / (sums.direct[a][b].size() + sums.shared(a, b).length));
          link.put("weak", reciprocals.link(a, b) ? reciprocals.least(a, b) : null);
          links.add(link);
        }
      }
    }
    return links;
  }

  /** The ties that pass the filter, with their lengths; an infinite one is no tie. */
  private final class Ways {
    final double[][] toFilm = new double[people][films];

    @SuppressWarnings("unchecked")
    final List<Double>[][] direct = new List[people][people];

    Ways(ToDoubleFunction<Tie> length) {
      for (int person = 0; person < people; person++) {
        Arrays.fill(toFilm[person], Double.POSITIVE_INFINITY);
        Arrays.setAll(direct[person], other -> new ArrayList<>());
      }
      for (Tie tie : ties) {
        double own = length.applyAsDouble(tie);
        if (tie.passes() && tie.film) {
          toFilm[tie.from][tie.to] = Math.min(toFilm[tie.from][tie.to], own);
        } else if (tie.passes() && Double.isFinite(own)) {
          direct[Math.max(tie.from, tie.to)][Math.min(tie.from, tie.to)].add(own);
        }
      }
    }

    double[] shared(int a, int b) {
      return IntStream.range(0, films)
          .mapToDouble(f -> toFilm[a][f] + toFilm[b][f])
          .filter(Double::isFinite)
          .toArray();
    }

    boolean link(int a, int b) {
      return !direct[a][b].isEmpty() || shared(a, b).length >= minShared;
    }

    double least(int a, int b) {
      return DoubleStream.concat(
              Arrays.stream(shared(a, b)), direct[a][b].stream().mapToDouble(x -> x))
          .min()
          .orElseThrow();
    }
  }
}
