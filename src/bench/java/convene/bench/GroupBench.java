package convene.bench;

import convene.bench.CpSatGroups.Form;
import convene.search.Budget;
import convene.search.Budgets;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import convene.solver.group.GroupProblem;
import convene.solver.group.GroupSolver;
import java.util.List;

/**
 * The group engine beside CP-SAT, on the same candidates. Convene's time includes finding the links
 * among them; CP-SAT gets its model for free, in whichever form it solves soonest.
 */
final class GroupBench {
  private static final int WARM_UPS = 30;

  private GroupBench() {}

  static void run(Workload workload) {
    var ratios = new Ratios("CP-SAT");
    workload
        .questions("s(iot|ocial)\\..*")
        .forEach(
            (name, questions) -> {
              var graph = new MemoryGraph(workload.graph(name));
              for (int i = 0; i < WARM_UPS; i++) {
                questions.forEach(question -> solve(graph, question));
              }
              for (Question question : questions) {
                ratios.compare(
                    question.name(),
                    Timed.of(() -> solve(graph, question)),
                    cpSat(graph, question));
              }
            });
    ratios.print();
  }

  static List<Double> objectives(Outcome<?> outcome) {
    return outcome.answers().stream().map(Ranked::objective).toList();
  }

  private static List<Double> solve(MemoryGraph graph, Question question) {
    Budget budget = Budgets.unlimited();
    return objectives(GroupSolver.solve(graph.problem(question, budget), budget));
  }

  private static Timed<List<Double>> cpSat(MemoryGraph graph, Question question) {
    GroupProblem problem = graph.problem(question, Budgets.unlimited());
    Timed<List<Double>> best = new Timed<>(null, Timed.CAP.toMillis());
    for (Form form : Form.values()) {
      if (form != Form.CONFLICTS || problem.maxStrangers() == 0) {
        var model = new CpSatGroups(problem, form);
        double seconds = best.millis() / 1000;
        Timed<List<Double>> tried = Timed.of(() -> model.solve(seconds));
        best = tried.answer() != null && tried.millis() < best.millis() ? tried : best;
      }
    }
    return best;
  }
}
