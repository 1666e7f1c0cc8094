package convene.bench;

import convene.cases.Case;
import convene.testing.Database;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Five rows that differ beside one row, and {@code social.times} beside reading its entries. */
final class OptionsBench {
  private static final List<Double> SHARES = List.of(0.0, 0.5);
  private static final Duration WARM_UP = Duration.ofSeconds(15);

  /** Fifty people, each with four entries on every working day of a year. */
  private static final String DIARIES =
"""
UNWIND range(0, 49) AS i CREATE (p:Person {i: i})
WITH p, i UNWIND range(0, 364) AS day
WITH p, i, day, datetime('2027-01-01T08:00[Europe/Berlin]') + duration({days: day}) AS morning
WHERE morning.dayOfWeek <= 5 UNWIND range(0, 3) AS n
WITH p, morning + duration({minutes: 150 * n + 30 * ((i * i + 7 * day + i * day * (n + 1)) % 97 % 4)}) AS start
CREATE (p)-[:ATTENDS]->(:Entry {start: start, end: start + duration('PT30M')})
""";

  private static final String TIMES =
"""
CALL social.times(COLLECT { MATCH (p:Person) WHERE p.i < %d RETURN p }, 'PT30M', {
  optionalNodes: COLLECT { MATCH (p:Person) RETURN p }, buffer: '%s',
  calendar: {relationshipTypes: 'ATTENDS', meaning: 'busy'}, workingHours: {start: '8:00', end: '18:00'},
  from: datetime('2027-01-01T00:00[Europe/Berlin]'), to: datetime('2028-01-01T00:00[Europe/Berlin]')})
YIELD startTime, attendees, optimal RETURN startTime, attendees, optimal
""";

  private OptionsBench() {}

  /** A ratio is the time of five rows over that of one. */
  static void overlap(Workload workload) throws Exception {
    var ratios = new TreeMap<String, Ratios>();
    for (var entry : workload.cases(Workload.Suite.GENERAL).entrySet()) {
      List<Case> cases =
          entry.getValue().stream()
              .filter(
                  known ->
                      known
                          .procedure()
                          .matches("siot\\.(hae|rass)|social\\.st?gq|trust\\.mfpbHostp"))
              .filter(known -> known.query().endsWith("optimal") && !known.query().contains("topK"))
              .toList();
      if (!cases.isEmpty()) {
        try (var database = Build.CURRENT.open(workload.graph(entry.getKey()))) {
          Timed.settle(
              Duration.ofSeconds(3),
              () -> database.glanceAt(cases.stream().map(known -> five(known, 0.5)).toList()));
          cases.forEach(known -> compare(database, known, ratios));
        }
      }
    }
    ratios.values().forEach(Ratios::print);
  }

  private static void compare(Queries database, Case known, Map<String, Ratios> ratios) {
    var works = new ArrayList<Supplier<List<Double>>>();
    works.add(() -> database.proved(Queries.within(Timed.CAP, known)));
    SHARES.forEach(
        share -> works.add(() -> database.proved(Queries.within(Timed.CAP, five(known, share)))));
    List<Timed<List<Double>>> times = Timed.inTurn(works, 2);
    for (int i = 0; i < SHARES.size(); i++) {
      Timed<List<Double>> five = times.get(i + 1);
      Timed.requireSame(
          known.name(),
          five.answer() == null ? null : five.answer().stream().limit(1).toList(),
          known.values().stream().limit(1).toList());
      for (String scope : List.of("all", known.namespace())) {
        ratios
            .computeIfAbsent(
                "five rows, maxOverlap %s, %s".formatted(SHARES.get(i), scope), Ratios::new)
            .add(known.name(), times.get(0), five);
      }
    }
  }

  private static Case five(Case known, double share) {
    return known.with("topK: 5, maxOverlap: " + share);
  }

  /** Both sides hand their rows to the caller, in this JVM. */
  static void times() {
    try (var database = new Database(UnaryOperator.identity())) {
      database.run(DIARIES);
      Queries direct =
          query ->
              database
                  .embedded()
                  .executeTransactionally(
                      query,
                      Map.of(),
                      result -> result.stream().map(row -> List.copyOf(row.values())).toList());
      Supplier<Integer> reading =
          () -> direct.rows("MATCH (p:Person)-[:ATTENDS]->(e) RETURN p.i, e.start, e.end").size();
      for (int needed : List.of(4, 50)) {
        for (String buffer : List.of("PT0M", "PT15M")) {
          Supplier<Integer> call = () -> direct.rows(TIMES.formatted(needed, buffer)).size();
          Timed.settle(WARM_UP, () -> List.of(call, reading).forEach(Supplier::get));
          List<Timed<Integer>> both = Timed.inTurn(List.of(call, reading), 15);
          System.out.printf(
              "=> %d of 50 needed, buffer %s: %d rows in %s; Cypher reads the %d entries in %s;"
                  + " %.2f of its time%n",
              needed,
              buffer,
              both.get(0).answer(),
              both.get(0),
              both.get(1).answer(),
              both.get(1),
              both.get(0).millis() / both.get(1).millis());
        }
      }
    }
  }
}
