package convene.bench;

import convene.bench.Workload.Suite;
import convene.cases.Case;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Whole calls with known answers, in turns with the last release, by namespace. */
final class ReleasedBench {
  private static final double SHORT_MILLIS = 20;
  private static final int MORE_TURNS = 15;

  private ReleasedBench() {}

  static void run(Workload workload, Suite suite) throws Exception {
    Build released = Build.released();
    if (released == null) {
      return;
    }
    var byNamespace = new TreeMap<String, Ratios>();
    for (var entry : workload.cases(suite).entrySet()) {
      try (var now = Build.CURRENT.open(workload.graph(entry.getKey()));
          var before = released.open(workload.graph(entry.getKey()))) {
        Build.warmUp(entry.getValue(), now, before);
        for (Case known : entry.getValue()) {
          String query = Queries.within(Timed.CAP, known);
          List<Timed<List<Double>>> times =
              time(List.of(() -> now.proved(query), () -> before.proved(query)));
          Timed.requireSame(known.name(), times.get(0).answer(), known.values());
          byNamespace
              .computeIfAbsent(known.namespace(), name -> new Ratios("released, " + name))
              .compare(known.name(), times.get(0), times.get(1));
        }
      }
    }
    byNamespace.values().forEach(Ratios::print);
  }

  /** A short call that is a fifth apart, either way, is timed anew in more turns. */
  private static List<Timed<List<Double>>> time(List<Supplier<List<Double>>> both) {
    List<Timed<List<Double>>> times = Timed.inTurn(both);
    double slower = Math.max(times.get(0).millis(), times.get(1).millis());
    double quicker = Math.min(times.get(0).millis(), times.get(1).millis());
    return slower < SHORT_MILLIS && slower > Ratios.A_FIFTH_SLOWER * quicker
        ? Timed.inTurn(both, MORE_TURNS)
        : times;
  }
}
