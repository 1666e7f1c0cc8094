package convene.bench;

import convene.cases.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Whole calls beside one pass over their graph, and beside the published route search. */
final class CallBench {
  private CallBench() {}

  static void run(Workload workload) throws Exception {
    var ratios = new TreeMap<String, Ratios>();
    for (var entry : workload.questions("(siot|social|path|trust)\\..*").entrySet()) {
      try (var database = Build.CURRENT.open(workload.graph(entry.getKey()))) {
        var cases = new ArrayList<>(Question.sources(entry.getValue()));
        entry.getValue().stream()
            .filter(CallBench::hasPublishedRoutes)
            .forEach(question -> cases.add(question.published()));
        Build.warmUp(cases, database);
        Timed<Object> pass = database.onePass();
        for (Question question : entry.getValue()) {
          String query = Queries.within(Timed.CAP, question.source());
          var works = new ArrayList<Supplier<List<Double>>>();
          works.add(() -> database.proved(query));
          if (hasPublishedRoutes(question)) {
            Case published = question.published();
            works.add(() -> database.finished(published));
          }
          List<Timed<List<Double>>> times = Timed.inTurn(works);
          Timed.requireSame(question.name(), times.get(0).answer(), question.source().values());
          ratios
              .computeIfAbsent("one pass, " + question.namespace(), Ratios::new)
              .add(question.name(), times.get(0), pass);
          if (times.size() > 1) {
            ratios
                .computeIfAbsent("published " + question.kind(), Ratios::new)
                .add(question.name(), times.get(0), times.get(1));
          }
        }
      }
    }
    ratios.values().forEach(Ratios::print);
  }

  private static boolean hasPublishedRoutes(Question question) {
    return question.namespace().equals("path") && question.suitsPublished();
  }
}
