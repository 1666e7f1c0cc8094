package convene.solver.path.exact;

import com.carrotsearch.hppc.IntObjectHashMap;
import convene.search.Budget;
import convene.search.Memory;
import convene.solver.path.Legs;
import convene.solver.path.Network;
import convene.solver.path.Terms;
import convene.solver.path.Terms.Trait;
import convene.time.Time;

/** Knows for each stop until when legs leave it that nobody may board. */
final class BarredLegs {
  private static final int ENTRY_BYTES = 48;

  /** A stop's legs, of which all from {@code open} on may be boarded. */
  private static final class Looked {
    final int[] leaving;
    int open;

    Looked(int[] leaving) {
      this.leaving = leaving;
      this.open = leaving.length;
    }
  }

  private final Network network;
  private final boolean exist;
  private final Budget budget;
  private final Memory memory;
  private final IntObjectHashMap<Looked> byStop = new IntObjectHashMap<>(0);

  BarredLegs(Network network, Terms terms, Budget budget, Memory memory) {
    this.network = network;
    this.exist = terms.has(Trait.BOARDING_RULES);
    this.budget = budget;
    this.memory = memory;
  }

  /** Whether one leaves a stop at this time or later. It reads no leg that leaves before. */
  boolean leave(int stop, Time time) {
    if (!exist) {
      return false;
    }
    Looked looked = byStop.get(stop);
    if (looked == null) {
      looked = new Looked(network.leaving(stop));
      memory.reserve(ENTRY_BYTES);
      byStop.put(stop, looked);
    }
    Legs legs = network.legs();
    for (; looked.open > 0; looked.open--) {
      budget.spend(1);
      int leg = looked.leaving[looked.open - 1];
      if (legs.isWalk(leg) || time.isAfter(legs.departure(leg))) {
        return false;
      }
      if (!legs.mayBoard(leg)) {
        return true;
      }
    }
    return false;
  }
}
