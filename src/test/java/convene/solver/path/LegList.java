package convene.solver.path;

import static java.util.stream.Collectors.groupingBy;

import convene.time.Time;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A network in memory, for running the solvers without a database. */
public final class LegList implements Network {
  private final Map<Integer, List<Leg>> leaving;
  private final Map<Integer, List<Leg>> arriving;

  public LegList(List<Leg> legs) {
    leaving =
        legs.stream().sorted(Comparator.comparing(Leg::departure)).collect(groupingBy(Leg::from));
    arriving = legs.stream().collect(groupingBy(Leg::to));
  }

  /** A leg of no trip, after which the next can be boarded at once. */
  public static Leg leg(
      int from, int to, long leaves, long arrives, double length, double... uses) {
    var arrival = new Time(arrives, 0);
    return new FixedLeg(
        0, from, to, length, uses, new Time(leaves, 0), arrival, arrival, Leg.NO_TRIP);
  }

  @Override
  public List<Leg> leaving(int stop, long most) {
    return leaving.getOrDefault(stop, List.of());
  }

  @Override
  public List<Leg> arriving(int stop, long most) {
    return arriving.getOrDefault(stop, List.of());
  }

  @Override
  public long reads() {
    return 0;
  }
}
