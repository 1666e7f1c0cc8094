package convene.solver.team;

/**
 * What no team may exceed. A limit that does not apply is {@link #NONE}, or infinite.
 *
 * @param maxTasks the most seats of one member
 * @param maxHops the most links between two members
 */
public record TeamLimits(int maxSize, double maxCost, int maxTasks, int maxHops) {
  public static final int NONE = Integer.MAX_VALUE;

  public boolean hasHops() {
    return maxHops != NONE;
  }
}
