package convene.cache;

import com.carrotsearch.hppc.BitMixer;
import convene.search.Budget;
import java.math.BigInteger;

/**
 * A list of any ids, and a hash table that finds the number of an id. It uses double hashing. The
 * first probe is the id modulo the table's size, so the mostly consecutive ids of a store neither
 * collide nor scatter in memory.
 */
final class IdTable implements IdIndex {
  /** The table is at most three quarters full. Fuller would save memory, and cost more probes. */
  private static final double SLOTS_PER_ID = 4.0 / 3;

  private final PackedLongs ids;

  /** A number plus one, or 0 in a free slot. Its length is prime, so any step meets every slot. */
  private final int[] slots;

  IdTable(PackedLongs ids, Budget budget) {
    this.ids = ids;
    long wanted = (long) (SLOTS_PER_ID * ids.size()) + 2;
    slots = budget.memory().ints(BigInteger.valueOf(wanted).nextProbablePrime().longValue());
    for (int number = 0; number < ids.size(); number++) {
      budget.spend(16);
      slots[slotOf(ids.get(number))] = number + 1;
    }
  }

  @Override
  public int size() {
    return ids.size();
  }

  @Override
  public long id(int number) {
    return ids.get(number);
  }

  @Override
  public int number(long id) {
    return slots[slotOf(id)] - 1;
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
