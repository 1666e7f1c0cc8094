package convene.bench;

import convene.cases.CsvGraph.Row;
import convene.graph.Degeneracy;
import convene.search.Budget;
import convene.search.Budgets;
import convene.search.Outcome;
import convene.solver.clique.WiseGreedy;
import convene.solver.group.Candidates;
import convene.solver.group.GroupProblem;
import convene.solver.siot.Hae;
import convene.solver.siot.HopBalls;
import convene.solver.social.StgSelect;
import convene.solver.trust.Criteria;
import convene.solver.trust.Criteria.Qualities;
import convene.solver.trust.ListedGraph;
import convene.solver.trust.MfpbHostp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** The papers' own comparisons, solver only. */
final class PaperBench {
  private static final long SELECT_MILLIS = Timed.CAP.toMillis();

  private final Ratios pruning = new Ratios("HAE without lookup and pruning");
  private final Ratios pivots = new Ratios("one SGSelect per period");

  /** By comparison, the paper's figure over its baseline's. */
  private final Map<String, List<Double>> quotients = new TreeMap<>();

  /** By reason, the cases that are in no quotient. */
  private final Map<String, Integer> apart = new TreeMap<>();

  private PaperBench() {}

  static void run(Workload workload) {
    var bench = new PaperBench();
    each(workload, "siot.hae", (graph, questions) -> questions.forEach(q -> bench.hae(graph, q)));
    each(
        workload,
        "social.stgq",
        (graph, questions) -> questions.forEach(q -> bench.meeting(graph, q)));
    each(workload, ".*TopK", bench::covers);
    each(workload, "trust.*", bench::trust);
    bench.pruning.print();
    bench.pivots.print();
    bench.quotients.forEach(
        (title, values) ->
            System.out.printf(
                "=> %s: %d cases, higher in %d, lower in %d, mean quotient %.3f%n",
                title,
                values.size(),
                values.stream().filter(value -> value > 1 + 1e-9).count(),
                values.stream().filter(value -> value < 1 - 1e-9).count(),
                values.stream().mapToDouble(value -> value).average().orElseThrow()));
    bench.apart.forEach((reason, count) -> System.out.printf("=> %s: %d cases%n", reason, count));
  }

  private void setApart(String reason) {
    apart.merge(reason, 1, Integer::sum);
  }

  private static void each(
      Workload workload, String procedures, BiConsumer<MemoryGraph, List<Question>> work) {
    workload
        .questions(procedures)
        .forEach(
            (name, questions) -> work.accept(new MemoryGraph(workload.graph(name)), questions));
  }

  private void note(String title, double own, double baseline) {
    quotients.computeIfAbsent(title, ignored -> new ArrayList<>()).add(own / baseline);
  }

  /**
   * Pruning may pass over a heavier ball that holds no group within the hop limit, so the answers
   * can differ.
   */
  private void hae(MemoryGraph graph, Question question) {
    Budget budget = Budgets.unlimited();
    Candidates candidates = graph.problem(question, budget).candidates();
    var balls = new HopBalls(graph, candidates, question.number(1), budget);
    pruning.add(
        question.name(),
        Timed.of(() -> Hae.solve(candidates, balls, question.number(0), budget)),
        Timed.of(() -> Baselines.everyBall(candidates, balls, question.number(0))));
  }

  private void meeting(MemoryGraph graph, Question question) {
    GroupProblem problem = graph.problem(question, Budgets.unlimited());
    List<Timed<List<Double>>> times =
        Timed.inTurn(
            List.of(
                () -> stgSelect(problem, question, problem.maxStrangers()),
                () -> Baselines.everyPeriod(problem, Budgets.millis(SELECT_MILLIS))));
    pivots.compare(question.name(), times.get(0), times.get(1));
    int[] rung = Baselines.ringRound(problem);
    double distance = -problem.candidates().weight(rung);
    if (rung.length < problem.size()) {
      setApart("PCArrange found no group");
      return;
    }
    // STGArrange: the fewest strangers with which STGSelect is no farther than PCArrange.
    for (int strangers = 0; strangers < problem.size(); strangers++) {
      List<Double> found = stgSelect(problem, question, strangers);
      if (found == null) {
        setApart("STGArrange timed out");
        return;
      }
      if (!found.isEmpty() && found.get(0) <= distance + 1e-9) {
        note("STGArrange over PCArrange, distance", found.get(0), distance);
        note(
            "STGArrange over PCArrange, strangers + 1",
            strangers + 1,
            Baselines.strangers(problem, rung) + 1);
        return;
      }
    }
    throw new AssertionError(question.name() + ": STGSelect never matched PCArrange");
  }

  private static List<Double> stgSelect(GroupProblem base, Question question, int strangers) {
    var problem =
        new GroupProblem(
            base.candidates(),
            base.links(),
            base.size(),
            base.size() - 1 - strangers,
            base.required(),
            1,
            false,
            null,
            base.availability());
    Outcome<int[]> outcome =
        StgSelect.solve(problem, question.number(1), Budgets.millis(SELECT_MILLIS));
    return outcome.optimal() ? GroupBench.objectives(outcome) : null;
  }

  private void covers(MemoryGraph graph, List<Question> questions) {
    Budget budget = Budgets.unlimited();
    var order = new Degeneracy(graph.nodes.size(), graph.ends(), budget);
    var cliques = new ArrayList<int[]>();
    CliqueBench.forEachClique(order, 1, budget, clique -> cliques.add(clique.clone()));
    for (Question question : questions) {
      int k = question.number(0);
      double wise = WiseGreedy.solve(order, k, 2, budget).objective();
      note("wise-greedy over the k largest", wise, Baselines.largest(cliques, k));
      note("wise-greedy over greedy by gain", wise, Baselines.mostGain(cliques, k));
      note("wise-greedy over random", wise, Baselines.random(cliques, k));
    }
  }

  private void trust(MemoryGraph graph, List<Question> questions) {
    var network =
        new ListedGraph(graph.nodes.stream().mapToDouble(node -> quality(node, "role")).toArray());
    graph.relationships.stream()
        .filter(row -> row.properties().containsKey("trust"))
        .forEach(
            row ->
                network.link(
                    graph.number(row.start()),
                    graph.number(row.end()),
                    quality(row, "trust"),
                    quality(row, "intimacy")));
    for (Question question : questions) {
      var weights = question.config("weights");
      var criteria =
          new Criteria(
              new Qualities(
                  weights.path("trust").asDouble(1 / 3.0),
                  weights.path("intimacy").asDouble(1 / 3.0),
                  weights.path("role").asDouble(1 / 3.0)),
              new Qualities(
                  question.config("minTrust").asDouble(0),
                  question.config("minIntimacy").asDouble(0),
                  question.config("minRole").asDouble(0)),
              1,
              question.config("maxHops").asInt(6));
      int source = graph.number(question.ids().get(0).get(0));
      int[] targets = {graph.number(question.ids().get(1).get(0))};
      Double single =
          MfpbHostp.solveWithOneForeseenPath(
                  network, criteria, source, targets, Budgets.unlimited())
              .objective();
      Double multiple =
          MfpbHostp.solve(network, criteria, source, targets, Budgets.unlimited()).objective();
      if (single != null) {
        note("MFPB-HOSTP over H_OSTP", multiple, single);
      } else {
        setApart(
            multiple == null
                ? "neither MFPB-HOSTP nor H_OSTP found a path"
                : "only MFPB-HOSTP found a path");
      }
    }
  }

  private static double quality(Row row, String name) {
    return (Double) row.properties().getOrDefault(name, 0.0);
  }
}
