package convene.cache;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.ObjectArrayList;
import convene.search.Memory;
import java.util.Arrays;

/**
 * An immutable list of integers in frame-of-reference encoding: each block of them keeps its least
 * value, and each value only the bits of its distance from that.
 */
public final class PackedLongs {
  /**
   * Blocks of 1,024 values follow the data closely, and their headers cost a third of a bit a
   * value.
   */
  private static final int BLOCK_BITS = 10;

  private static final int BLOCK = 1 << BLOCK_BITS;

  private final long[][] blocks;

  /**
   * For each block, its least value and its bits per value. They stand apart from the blocks, so
   * that they stay in the processor's cache.
   */
  private final long[] headers;

  private final int size;

  private PackedLongs(long[][] blocks, long[] headers, int size) {
    this.blocks = blocks;
    this.headers = headers;
    this.size = size;
  }

  public int size() {
    return size;
  }

  public long get(int index) {
    int number = index >>> BLOCK_BITS;
    long least = headers[2 * number];
    int width = (int) headers[2 * number + 1];
    if (width == 0) {
      return least;
    }
    long[] block = blocks[number];
    int bit = (index & (BLOCK - 1)) * width;
    int word = bit >>> 6;
    int shift = bit & 63;
    long bits = block[word] >>> shift;
    if (shift + width > Long.SIZE) {
      bits |= block[word + 1] << -shift;
    }
    return least + (bits & (-1L >>> -width));
  }

  /**
   * Packs each block as soon as it is full, so that a list never needs more room than in the end.
   */
  public static final class Builder {
    private final Memory memory;
    private final Memory scratch;
    private final ObjectArrayList<long[]> blocks;
    private final LongArrayList headers;
    private final LongArrayList open;
    private int size;

    /** Once it is built, only the list itself stays counted in {@code memory}. */
    public Builder(Memory memory) {
      this.memory = memory;
      scratch = memory.share();
      blocks = scratch.objectList(0);
      headers = scratch.longList();
      open = scratch.longList();
    }

    public int size() {
      return size;
    }

    public void add(long value) {
      open.add(value);
      size++;
      if (open.size() == BLOCK) {
        pack();
      }
    }

    public PackedLongs build() {
      if (!open.isEmpty()) {
        pack();
      }
      long[][] all = new long[memory.reserveArray(blocks.size(), Integer.BYTES)][];
      Arrays.setAll(all, blocks::get);
      memory.reserveArray(headers.size(), Long.BYTES);
      var packed = new PackedLongs(all, headers.toArray(), size);
      scratch.releaseAll();
      return packed;
    }

    private void pack() {
      long least = Long.MAX_VALUE;
      long most = Long.MIN_VALUE;
      for (int i = 0; i < open.size(); i++) {
        least = Math.min(least, open.buffer[i]);
        most = Math.max(most, open.buffer[i]);
      }
      int width = Long.SIZE - Long.numberOfLeadingZeros(most - least);
      long[] block = memory.longs((open.size() * width + 63) / Long.SIZE);
      headers.add(least, width);
      for (int i = 0; width > 0 && i < open.size(); i++) {
        long distance = open.buffer[i] - least;
        int word = (i * width) >>> 6;
        int shift = (i * width) & 63;
        block[word] |= distance << shift;
        if (shift + width > Long.SIZE) {
          block[word + 1] |= distance >>> -shift;
        }
      }
      blocks.add(block);
      open.elementsCount = 0;
    }
  }
}
