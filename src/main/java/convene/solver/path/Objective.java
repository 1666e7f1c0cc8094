package convene.solver.path;

import convene.time.Time;
import java.util.Locale;

/** What a route costs. No cost falls as a route goes on. */
public enum Objective {
  LENGTH,
  ARRIVAL,
  DEPARTURE,
  DURATION,
  TRANSFERS;

  /** The cost of a route of this length that stands so. */
  double cost(Terms terms, double length, Standing standing) {
    return measure(terms, length, standing) + terms.transferPenalty() * standing.transfers();
  }

  /** The same without penalties. A route on foot alone can start at any time. */
  double measure(Terms terms, double length, Standing standing) {
    return switch (this) {
      case LENGTH -> length;
      case TRANSFERS -> standing.transfers();
      case ARRIVAL -> terms.scale().between(terms.from(), standing.arrival());
      case DEPARTURE, DURATION ->
          standing.isOnFoot()
              ? terms.scale().between(Time.ZERO, standing.walked())
              : terms
                  .scale()
                  .between(standing.start(), this == DEPARTURE ? terms.to() : standing.arrival());
    };
  }

  public boolean isTime() {
    return this != LENGTH && this != TRANSFERS;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
