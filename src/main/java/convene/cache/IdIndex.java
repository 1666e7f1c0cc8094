package convene.cache;

import com.carrotsearch.hppc.BitMixer;
import convene.search.Budget;
import java.math.BigInteger;

/**
 * The ids of a copy's nodes or relationships, which are numbered from 0, and a hash table that
 * finds the number of an id. It uses double hashing. The first probe is the id modulo the table's
 * size, so the mostly consecutive ids of a store neither collide nor scatter in memory. Where all
 * are consecutive, no table is needed.
 */
final class IdIndex {
  /** The table is at most three quarters full. Fuller would save memory, and cost more probes. */
  private static final double SLOTS_PER_ID = 4.0 / 3;

  private static final long SCATTERED = -1;

  private final PackedLongs ids;

  /** The first id, if the others follow it without a gap; else {@link #SCATTERED}. */
  private final long first;

  /** A number plus one, or 0 in a free slot. Its length is prime, so any step meets every slot. */
  private final int[] slots;

  IdIndex(PackedLongs ids, Budget budget) {
    this.ids = ids;
    first = firstIfConsecutive(ids);
    int hashed = first == SCATTERED ? ids.size() : 0;
    long wanted = (long) (SLOTS_PER_ID * hashed) + 2;
    slots = budget.memory().ints(BigInteger.valueOf(wanted).nextProbablePrime().longValue());
    for (int number = 0; number < hashed; number++) {
      budget.spend(16);
      slots[slotOf(ids.get(number))] = number + 1;
    }
  }

  private static long firstIfConsecutive(PackedLongs ids) {
    for (int number = 1; number < ids.size(); number++) {
      if (ids.get(number) != ids.get(0) + number) {
        return SCATTERED;
      }
    }
    return ids.size() == 0 ? SCATTERED : ids.get(0);
  }

  int size() {
    return ids.size();
  }

  long id(int number) {
    return first == SCATTERED ? ids.get(number) : first + number;
  }

  /** Or {@link Copy#ABSENT}. */
  int number(long id) {
    if (first == SCATTERED) {
      return slots[slotOf(id)] - 1;
    }
    return first <= id && id < first + ids.size() ? (int) (id - first) : Copy.ABSENT;
  }

  /** The slot that holds an id, or else the free one where it belongs. */
  private int slotOf(long id) {
    int slot = Math.floorMod(id, slots.length);
    while (slots[slot] != 0 && ids.get(slots[slot] - 1) != id) {
      int step = 1 + Math.floorMod(BitMixer.mix64(id), slots.length - 1);
      slot = (slot + step) % slots.length;
    }
    return slot;
  }
}
