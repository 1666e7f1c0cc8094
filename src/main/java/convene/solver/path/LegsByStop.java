package convene.solver.path;

import com.carrotsearch.hppc.IntArrayList;
import convene.search.Budget;
import convene.search.Memory;
import java.util.function.IntConsumer;

/** Legs filed under stops, where the number of neither is known beforehand. */
public final class LegsByStop {
  private final Budget budget;

  // Each stop's legs are chained from the newest on. A place is kept plus one, so that 0 is none.
  private final IntArrayList newest;
  private final IntArrayList earlier;
  private final IntArrayList filed;

  public LegsByStop(Budget budget, Memory memory) {
    this.budget = budget;
    newest = memory.intList();
    earlier = memory.intList();
    filed = memory.intList();
  }

  public void add(int stop, int leg) {
    budget.spend(4);
    if (stop >= newest.size()) {
      newest.resize(stop + stop / 4 + 1);
    }
    earlier.add(newest.buffer[stop]);
    filed.add(leg);
    newest.buffer[stop] = filed.size();
  }

  /** Newest first. */
  public void forEach(int stop, IntConsumer visitor) {
    int place = stop < newest.size() ? newest.buffer[stop] : 0;
    for (; place > 0; place = earlier.buffer[place - 1]) {
      budget.spend(4);
      visitor.accept(filed.buffer[place - 1]);
    }
  }
}
