/**
 * Staffing: who fills which seat. It is a set multicover with an assignment, and so NP-hard.
 *
 * <p>{@link convene.solver.team.TeamSolver} finds the rows one by one. Each is a branch and bound
 * on who is a member, with a Lagrangian bound on the seats and fixing by reduced costs. Once the
 * members are known, their best seating is a sort or a flow.
 */
@NullMarked
package convene.solver.team;

import org.jspecify.annotations.NullMarked;
