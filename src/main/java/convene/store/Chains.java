package convene.store;

import com.carrotsearch.hppc.LongIntHashMap;
import convene.search.Budget;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;

/** The places of a list, grouped by a node's id, each group in the list's order. */
public final class Chains {
  private static final int END = -1;

  private final LongIntHashMap firsts;
  private final int[] nexts;

  /** Groups the places from 0 up to {@code count} by the ids that they have. */
  public Chains(int count, IntToLongFunction idAt, Budget budget) {
    firsts = budget.memory().longIntMap();
    nexts = budget.memory().ints(count);
    for (int place = count - 1; place >= 0; place--) {
      budget.spend(16);
      long id = idAt.applyAsLong(place);
      nexts[place] = firsts.getOrDefault(id, END);
      firsts.put(id, place);
    }
  }

  public void forEach(long id, IntConsumer visitor) {
    for (int place = firsts.getOrDefault(id, END); place != END; place = nexts[place]) {
      visitor.accept(place);
    }
  }
}
