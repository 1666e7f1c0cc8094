package convene.cache;

import convene.search.Budget;
import convene.search.Memory;

/** The ids of a copy's nodes or relationships, which are numbered from 0. */
sealed interface IdIndex permits IdRuns, IdTable {
  /**
   * {@code ids} is counted in {@code counted}, which is released if the index can do without it.
   */
  static IdIndex of(PackedLongs ids, Memory counted, Budget budget) {
    IdRuns runs = IdRuns.ifFew(ids, budget);
    if (runs == null) {
      return new IdTable(ids, budget);
    }
    counted.releaseAll();
    return runs;
  }

  int size();

  long id(int number);

  /** Or {@link Copy#ABSENT}. */
  int number(long id);
}
