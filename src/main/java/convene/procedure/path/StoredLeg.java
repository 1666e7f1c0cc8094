package convene.procedure.path;

import convene.procedure.path.Timetable.Ride;
import convene.solver.path.Leg;
import convene.store.Link;
import convene.time.Time;
import org.jspecify.annotations.Nullable;

/** A relationship as a leg. Its arrival and each of its uses are read when first asked for. */
final class StoredLeg implements Leg {
  private final LegReader reader;
  private final Link link;
  private final int from;
  private final int to;
  private final double length;
  private final Time departure;
  private @Nullable Ride ride;

  /** NaN where not yet read. */
  private double @Nullable [] uses;

  /** Chains the legs that were read from their other end, for {@link PathReader}. */
  @Nullable StoredLeg sibling;

  StoredLeg(LegReader reader, Link link, int from, int to, Time departure, @Nullable Ride ride) {
    this.reader = reader;
    this.link = link;
    this.from = from;
    this.to = to;
    this.length = reader.length(link);
    this.departure = departure;
    this.ride = ride;
  }

  Link link() {
    return link;
  }

  @Override
  public long id() {
    return link.id();
  }

  @Override
  public int from() {
    return from;
  }

  @Override
  public int to() {
    return to;
  }

  @Override
  public double length() {
    return length;
  }

  @Override
  public double use(int limit) {
    if (uses == null) {
      uses = reader.unreadUses();
    }
    if (Double.isNaN(uses[limit])) {
      uses[limit] = reader.use(this, limit);
    }
    return uses[limit];
  }

  @Override
  public Time departure() {
    return departure;
  }

  @Override
  public Time arrival() {
    return ride().arrival();
  }

  @Override
  public Time ready() {
    return ride().ready();
  }

  @Override
  public int trip() {
    return ride().trip();
  }

  Ride ride() {
    if (ride == null) {
      ride = reader.ride(link, departure);
    }
    return ride;
  }
}
