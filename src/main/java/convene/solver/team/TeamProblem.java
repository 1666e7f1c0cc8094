package convene.solver.team;

import convene.graph.Neighbourhoods;

/**
 * A staffing question. People count from 0, and are the vertices of {@code links} with those
 * numbers.
 *
 * @param costs of each person, at least 0
 * @param required the people whom every team holds, each once and in rising order
 * @param links read only under a hop limit
 * @param maxOverlap the share of an earlier row's members that a later row may repeat; 1 for all
 *     but one
 * @param maxGap the share of its objective by which a row may stay short of its bound
 */
public record TeamProblem(
    Roster roster,
    double[] costs,
    int[] required,
    Neighbourhoods links,
    Objective objective,
    TeamLimits limits,
    int topK,
    double maxOverlap,
    double maxGap) {
  /** The question for one team of the same people, on other terms. */
  public TeamProblem varied(Objective otherObjective, TeamLimits otherLimits, int[] otherRequired) {
    return new TeamProblem(
        roster, costs, otherRequired, links, otherObjective, otherLimits, 1, 1, 0);
  }
}
