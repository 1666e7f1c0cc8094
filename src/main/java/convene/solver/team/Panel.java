package convene.solver.team;

import org.jspecify.annotations.Nullable;

/** What all searches for one row share. Every team that they find passes through it. */
record Panel(TeamProblem problem, Goal goal, Quotas quotas, Company company, Seating seating) {
  /** Seats the first {@code count} of these people, and offers and returns the team, if any. */
  @Nullable Team offer(int[] people, int count) {
    Team team = seating.of(people, count);
    if (team != null
        && goal.isImprovedBy(team)
        && differs(team)
        && company.admits(team.members())) {
      goal.accept(team);
    }
    return team;
  }

  /** The panel for the same row that is led by size or cost, and takes any team. */
  Panel forAnyTeam(Objective other) {
    TeamProblem varied = problem.varied(other, problem.limits(), problem.required());
    return new Panel(varied, goal.anyTeam(varied), quotas, company, seating);
  }

  /** Whether a team differs enough from the earlier rows. */
  boolean differs(Team team) {
    return quotas.tally(team.members(), team.members().length);
  }
}
