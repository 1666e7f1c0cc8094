package convene.graph;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import convene.search.Memory;

/**
 * A binary heap of integers by a key of their own. Of equal keys, the least integer comes first.
 */
public final class MinHeap {
  private final DoubleArrayList keys;
  private final IntArrayList items;

  public MinHeap(Memory memory) {
    keys = memory.doubleList();
    items = memory.intList();
  }

  public boolean isEmpty() {
    return items.isEmpty();
  }

  /** The key of the item that {@link #pop} would return. */
  public double leastKey() {
    return keys.buffer[0];
  }

  /** The item that {@link #pop} would return. */
  public int peek() {
    return items.buffer[0];
  }

  public void push(double key, int item) {
    int at = items.size();
    keys.add(key);
    items.add(item);
    while (at > 0 && precedes(key, item, (at - 1) >>> 1)) {
      int parent = (at - 1) >>> 1;
      put(at, keys.buffer[parent], items.buffer[parent]);
      at = parent;
    }
    put(at, key, item);
  }

  public int pop() {
    int least = items.buffer[0];
    int size = --items.elementsCount;
    keys.elementsCount = size;
    double key = keys.buffer[size];
    int item = items.buffer[size];
    int at = 0;
    while (at < size >>> 1) {
      int child = 2 * at + 1;
      if (child + 1 < size && precedes(keys.buffer[child + 1], items.buffer[child + 1], child)) {
        child++;
      }
      if (precedes(key, item, child)) {
        break;
      }
      put(at, keys.buffer[child], items.buffer[child]);
      at = child;
    }
    put(at, key, item);
    return least;
  }

  public void clear() {
    keys.elementsCount = 0;
    items.elementsCount = 0;
  }

  private boolean precedes(double key, int item, int at) {
    return key < keys.buffer[at] || (key == keys.buffer[at] && item < items.buffer[at]);
  }

  private void put(int at, double key, int item) {
    keys.buffer[at] = key;
    items.buffer[at] = item;
  }
}
