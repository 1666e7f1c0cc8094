package convene.solver.path;

import convene.time.Time;

/** A leg in memory. */
record FixedLeg(
    long id,
    int from,
    int to,
    double length,
    double[] uses,
    Time departure,
    Time arrival,
    Time ready,
    int trip)
    implements Leg {

  @Override
  public double use(int limit) {
    return uses[limit];
  }
}
