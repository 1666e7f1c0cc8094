package convene.graph;

import com.carrotsearch.hppc.DoubleArrayList;
import convene.search.Memory;
import java.util.Arrays;

/** An array of numbers that grows with the highest index that is set. */
public final class GrowingDoubles {
  private final DoubleArrayList values;
  private final double unset;

  /** Every index has the value {@code unset} at first. */
  public GrowingDoubles(Memory memory, double unset) {
    values = memory.doubleList();
    this.unset = unset;
  }

  /** No index from this one on has been set. */
  public int size() {
    return values.size();
  }

  public double get(int index) {
    return index < values.elementsCount ? values.buffer[index] : unset;
  }

  public void set(int index, double value) {
    if (index >= values.size()) {
      makeRoomFor(index + index / 4 + 16);
    }
    values.buffer[index] = value;
  }

  /** Grows to this size at once, which spares growing step by step. */
  public void makeRoomFor(int size) {
    int known = values.size();
    if (size > known) {
      values.resize(size);
      Arrays.fill(values.buffer, known, size, unset);
    }
  }
}
