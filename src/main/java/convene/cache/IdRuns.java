package convene.cache;

import com.carrotsearch.hppc.IntArrayList;
import convene.search.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ids that form few runs of consecutive ones, as they do after a bulk load. That takes next to no
 * memory, so no lookup misses the processor's cache.
 */
final class IdRuns implements IdIndex {
  /** With more, the binary search would take longer than a lookup in an {@link IdTable}. */
  private static final int MOST_RUNS = 1024;

  private static final int RUN_BYTES = 28;

  /** By run, the number of its first id; and at last the count of all ids. */
  private final long[] firstNumbers;

  private final long[] firstIds;

  // The runs by ascending id, and their first ids in that order.
  private final int[] runsById;
  private final long[] sortedFirstIds;

  private IdRuns(int[] firstNumbers, PackedLongs ids) {
    this.firstNumbers = Arrays.stream(firstNumbers).asLongStream().toArray();
    firstIds =
        Arrays.stream(firstNumbers, 0, firstNumbers.length - 1).mapToLong(ids::get).toArray();
    runsById =
        IntStream.range(0, firstIds.length)
            .boxed()
            .sorted(Comparator.comparingLong(run -> firstIds[run]))
            .mapToInt(run -> run)
            .toArray();
    sortedFirstIds = Arrays.stream(firstIds).sorted().toArray();
  }

  /**
   * Null if there are no runs or many, or if they overlap because an id was reused during the scan.
   */
  static @Nullable IdRuns ifFew(PackedLongs ids, Budget budget) {
    var firstNumbers = new IntArrayList();
    for (int number = 0; number < ids.size() && firstNumbers.size() <= MOST_RUNS; number++) {
      budget.spend(2);
      if (number == 0 || ids.get(number) != ids.get(number - 1) + 1) {
        firstNumbers.add(number);
      }
    }
    if (firstNumbers.isEmpty() || firstNumbers.size() > MOST_RUNS) {
      return null;
    }
    firstNumbers.add(ids.size());
    budget.memory().reserveArray(firstNumbers.size(), RUN_BYTES);
    var runs = new IdRuns(firstNumbers.toArray(), ids);
    return runs.overlap() ? null : runs;
  }

  private boolean overlap() {
    return IntStream.range(1, runsById.length)
        .anyMatch(
            place ->
                sortedFirstIds[place] < sortedFirstIds[place - 1] + length(runsById[place - 1]));
  }

  private long length(int run) {
    return firstNumbers[run + 1] - firstNumbers[run];
  }

  @Override
  public int size() {
    return (int) firstNumbers[firstIds.length];
  }

  @Override
  public long id(int number) {
    int run = floor(firstNumbers, number);
    return firstIds[run] + number - firstNumbers[run];
  }

  @Override
  public int number(long id) {
    int run = runsById[floor(sortedFirstIds, id)];
    long offset = id - firstIds[run];
    return 0 <= offset && offset < length(run) ? (int) (firstNumbers[run] + offset) : Copy.ABSENT;
  }

  /**
   * The place of the last item that is at most the key; 0 if there is none. This binary search has
   * no branch to mispredict, so the processor can overlap many lookups.
   */
  private static int floor(long[] ascending, long key) {
    int place = 0;
    for (int left = ascending.length; left > 1; left -= left / 2) {
      int allOnesIfAtMost = (int) ((ascending[place + left / 2] - key - 1) >> 63);
      place += left / 2 & allOnesIfAtMost;
    }
    return place;
  }
}
