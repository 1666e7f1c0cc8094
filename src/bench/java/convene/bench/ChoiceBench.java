package convene.bench;

import convene.bench.Workload.Suite;
import convene.cases.Case;
import java.util.List;
import java.util.TreeMap;

/** Several road routes under {@code maxOverlap} or a budget, beside the same call for one. */
final class ChoiceBench {
  private ChoiceBench() {}

  static void run(Workload workload) throws Exception {
    var byKey = new TreeMap<String, Ratios>();
    for (var entry : workload.cases(Suite.ALTERNATIVES).entrySet()) {
      List<Case> roads =
          entry.getValue().stream()
              .filter(known -> known.query().matches(".*(maxOverlap|constraints).*ROAD.*"))
              .toList();
      if (roads.isEmpty()) {
        continue;
      }
      try (var database = Build.CURRENT.open(workload.graph(entry.getKey()))) {
        Build.warmUp(roads, database);
        for (Case known : roads) {
          String several = Queries.within(Timed.CAP, known);
          String one = several.replaceFirst("topK: \\d+", "topK: 1");
          List<Timed<List<Double>>> times =
              Timed.inTurn(List.of(() -> database.proved(several), () -> database.proved(one)));
          Timed.requireSame(known.name(), times.get(0).answer(), known.values());
          byKey
              .computeIfAbsent(
                  several.contains("maxOverlap") ? "maxOverlap" : "a budget",
                  key -> new Ratios("one route, beside several under " + key))
              .add(known.name(), times.get(0), times.get(1));
        }
      }
    }
    byKey.values().forEach(Ratios::print);
  }
}
