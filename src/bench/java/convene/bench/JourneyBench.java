package convene.bench;

import convene.bench.Workload.Suite;
import convene.cases.Case;
import convene.cases.CsvGraph;
import java.nio.file.Files;
import java.util.List;

/** Whole calls on timetables, in turns with one pass over their graph. */
final class JourneyBench {
  private JourneyBench() {}

  static void feeds(Workload workload, Suite suite) throws Exception {
    var ratios = new Ratios("one pass, journeys");
    for (var entry : workload.cases(suite).entrySet()) {
      try (var database = Build.CURRENT.open(workload.graph(entry.getKey()))) {
        measure(database, entry.getValue(), ratios);
      }
    }
    ratios.print();
  }

  static void city() throws Exception {
    var arrivals = new Ratios("one pass, earliest arrival");
    var boards = new Ratios("one pass, three journeys");
    try (var database = Build.CURRENT.open(City.write())) {
      System.out.printf(
          "=> a city of %s stops and %s legs%n",
          database.rows("MATCH (n) RETURN count(n)").get(0).get(0),
          database.rows("MATCH ()-[r]->() RETURN count(r)").get(0).get(0));
      measure(database, Workload.picked(City.cases()), arrivals);
      measure(database, Workload.picked(City.boards()), boards);
    }
    arrivals.print();
    boards.print();
  }

  static void overnight(Workload workload) throws Exception {
    CsvGraph day = workload.graph(TwoDays.GRAPH);
    if (!Files.exists(day.folder())) {
      System.out.println("Skipped: the data has no " + TwoDays.GRAPH);
      return;
    }
    try (var database = Build.CURRENT.open(TwoDays.write(day))) {
      for (String objective : List.of("arrival", "departure", "duration")) {
        var ratios = new Ratios("one pass, " + objective + " over two days");
        measure(database, Workload.picked(TwoDays.cases(day, objective)), ratios);
        ratios.print();
      }
    }
  }

  private static void measure(Build.Database database, List<Case> cases, Ratios ratios) {
    Build.warmUp(cases, database);
    database.rows(Queries.ONE_PASS);

    for (Case known : cases) {
      String query = Queries.within(Timed.CAP, known);
      List<Timed<List<Double>>> times =
          Timed.inTurn(
              List.of(() -> database.proved(query), () -> database.proved(Queries.ONE_PASS)));
      Timed<List<Double>> call = times.get(0);
      Timed.requireSame(known.name(), call.answer(), known.values());
      ratios.add(known.name(), call, times.get(1));
    }
  }
}
