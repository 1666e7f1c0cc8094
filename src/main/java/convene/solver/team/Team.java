package convene.solver.team;

/**
 * People with their seats.
 *
 * @param members in rising order: those with a seat, and the required ones
 * @param seated who fills each seat, as {@link Roles#firstSeat} numbers them
 */
public record Team(int[] members, int[] seated, double accuracy, double cost) {
  private static final int OBJECT_BYTES = 160;

  long bytes() {
    return OBJECT_BYTES + (long) Integer.BYTES * (members.length + seated.length);
  }
}
