package convene.solver.path.published;

/** Where a stop lies on a plane, in any unit. */
public record Place(double x, double y) {
  double distanceTo(Place other) {
    return Math.hypot(x - other.x, y - other.y);
  }
}
