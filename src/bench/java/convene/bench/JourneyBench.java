package convene.bench;

import convene.bench.Workload.Suite;
import convene.cases.Case;
import java.util.ArrayList;
import java.util.List;

/** Whole calls on timetables, in turns with one pass over their graph. */
final class JourneyBench {
  private JourneyBench() {}

  static void feeds(Workload workload) throws Exception {
    var ratios = new Ratios("one pass, journeys");
    for (var entry : workload.cases(Suite.JOURNEYS).entrySet()) {
      try (var database = Build.CURRENT.open(workload.graph(entry.getKey()))) {
        measure(database, entry.getValue(), ratios);
      }
    }
    ratios.print();
  }

  static void city() throws Exception {
    var plain = new Ratios("one pass, earliest arrival");
    var indexed = new Ratios("one pass, earliest arrival with an index on departure");
    List<Case> cases = Workload.picked(City.cases());
    try (var database = Build.CURRENT.open(City.write())) {
      System.out.printf(
          "=> a city of %s stops and %s legs%n",
          database.rows("MATCH (n) RETURN count(n)").get(0).get(0),
          database.rows("MATCH ()-[r]->() RETURN count(r)").get(0).get(0));
      List<List<Double>> without = measure(database, cases, plain);
      database.rows("CREATE RANGE INDEX FOR ()-[leg:CONNECTION]-() ON (leg.departure)");
      database.rows("CALL db.awaitIndexes(600)");
      List<List<Double>> with = measure(database, cases, indexed);
      for (int i = 0; i < cases.size(); i++) {
        if (List.of().equals(with.get(i))) {
          throw new AssertionError(cases.get(i).name() + " found no route");
        }
        Timed.requireSame(cases.get(i).name(), with.get(i), without.get(i));
      }
    }
    plain.print();
    indexed.print();
  }

  /** Returns the answers. */
  private static List<List<Double>> measure(
      Build.Database database, List<Case> cases, Ratios ratios) {
    Build.warmUp(cases, database);
    database.onePass();

    var answers = new ArrayList<List<Double>>();
    for (Case known : cases) {
      String query = Queries.within(Timed.CAP, known);
      List<Timed<List<Double>>> times =
          Timed.inTurn(
              List.of(() -> database.proved(query), () -> database.proved(Queries.ONE_PASS)));
      Timed<List<Double>> call = times.get(0);
      Timed.requireSame(known.name(), call.answer(), known.values());
      ratios.add(known.name(), call, times.get(1));
      answers.add(call.answer());
    }
    return answers;
  }
}
