package convene.solver.team;

/** So many seats of a task, for people who perform it at least this well. Tasks count from 0. */
public record Need(int task, int count, double minAccuracy) {}
