package convene.bench;

import java.util.LinkedHashMap;
import java.util.List;

/** Runs the benchmark families that {@code -Dbench.only} lists, or all of them. */
public final class Bench {
  private Bench() {}

  /** Prints a line per case, and its results after {@code =>}. Fails if two answers differ. */
  private interface Family {
    void run(Workload workload) throws Exception;
  }

  public static void main(String[] arguments) throws Exception {
    var families = new LinkedHashMap<String, Family>();
    families.put("groups", GroupBench::run);
    families.put("cliques", CliqueBench::run);
    families.put("threads", CliqueBench::threads);
    families.put("calls", CallBench::run);
    families.put("quality", QualityBench::run);
    families.put("papers", PaperBench::run);
    families.put("apoc", PeerBench::apoc);
    families.put("cypher", PeerBench::cypher);
    families.put("scale", workload -> ScaleBench.run());
    families.put("stops", workload -> StopBench.run());
    String only = System.getProperty("bench.only", "");
    List<String> chosen =
        only.isEmpty() ? List.copyOf(families.keySet()) : List.of(only.split(","));
    if (!families.keySet().containsAll(chosen)) {
      throw new IllegalArgumentException("bench.only takes some of " + families.keySet());
    }
    try (var workload = new Workload()) {
      for (String name : chosen) {
        System.out.printf("%n== %s%n", name);
        families.get(name).run(workload);
      }
    }
  }
}
