package convene.bench;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import convene.graph.Bits;
import convene.solver.group.Availability;
import convene.solver.group.GroupProblem;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A group problem as an integer programme for CP-SAT. It is Appendix D of Yang et al. made tighter:
 * distances are given, and each person has one availability row.
 */
final class CpSatGroups {
  private static final double SCALE = 1e6;

  static {
    Loader.loadNativeLibraries();
  }

  /** How the degree rule is put. */
  enum Form {
    /** A linear row per candidate. */
    DEGREES,
    /** The same row, enforced only if the candidate is chosen. */
    ENFORCED,
    /** Where all must be linked: a clause per pair that is not. */
    CONFLICTS
  }

  private final CpModel model = new CpModel();
  private final GroupProblem problem;
  private final BoolVar[] chosen;

  CpSatGroups(GroupProblem problem, Form form) {
    this.problem = problem;
    chosen = new BoolVar[problem.candidates().count()];
    Arrays.setAll(chosen, rank -> model.newBoolVar(""));
    model.addEquality(LinearExpr.sum(chosen), problem.size());
    Arrays.stream(problem.required()).forEach(rank -> model.addEquality(chosen[rank], 1));
    for (int rank = 0; rank < chosen.length; rank++) {
      requireLinks(rank, form);
    }
    if (problem.availability() != null) {
      requireCommonStart(problem.availability());
    }
    long[] weights =
        IntStream.range(0, chosen.length)
            .mapToLong(rank -> Math.round(problem.candidates().weight(rank) * SCALE))
            .toArray();
    model.maximize(LinearExpr.weightedSum(chosen, weights));
  }

  /** The optimum, on one thread as Convene's solver is; null if it is not proved in time. */
  List<Double> solve(double seconds) {
    var solver = new CpSolver();
    solver.getParameters().setNumWorkers(1).setMaxTimeInSeconds(seconds);
    CpSolverStatus status = solver.solve(model);
    if (status == CpSolverStatus.INFEASIBLE) {
      return List.of();
    }
    return status == CpSolverStatus.OPTIMAL
        ? List.of(Math.abs(solver.objectiveValue()) / SCALE)
        : null;
  }

  private void requireLinks(int rank, Form form) {
    var neighbours = LinearExpr.newBuilder();
    Arrays.stream(problem.links().of(rank)).forEach(other -> neighbours.add(chosen[other]));
    switch (form) {
      case DEGREES ->
          model.addGreaterOrEqual(neighbours, LinearExpr.term(chosen[rank], problem.minDegree()));
      case ENFORCED ->
          model.addGreaterOrEqual(neighbours, problem.minDegree()).onlyEnforceIf(chosen[rank]);
      case CONFLICTS ->
          model
              .addBoolAnd(
                  IntStream.range(0, rank)
                      .filter(other -> !Bits.has(problem.links().row(rank), other))
                      .mapToObj(other -> chosen[other].not())
                      .toArray(Literal[]::new))
              .onlyEnforceIf(chosen[rank]);
    }
  }

  private void requireCommonStart(Availability availability) {
    var starts = new TreeMap<Long, BoolVar>();
    long[] own = availability.starts()[problem.required()[0]];
    for (int range = 0; range < own.length; range += 2) {
      for (long slot = own[range]; slot < own[range + 1]; slot++) {
        starts.put(slot, model.newBoolVar(""));
      }
    }
    model.addExactlyOne(starts.values().toArray(Literal[]::new));
    for (int rank = 0; rank < chosen.length; rank++) {
      int person = rank;
      model
          .addBoolOr(
              starts.keySet().stream()
                  .filter(slot -> availability.canStart(person, slot))
                  .map(starts::get)
                  .toArray(Literal[]::new))
          .onlyEnforceIf(chosen[rank]);
    }
  }
}
