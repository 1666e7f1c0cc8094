package convene.solver.path;

import convene.search.Memory;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A binary heap on flat arrays: items with a tag each, by a key and then by a second one. */
final class Agenda<T> {
  private static final int PLACE_BYTES = 2 * Double.BYTES + 2 * Integer.BYTES + Long.BYTES;

  /** Gives an item its new key, or an infinite one to drop it. */
  @FunctionalInterface
  interface Rekeying<T> {
    double key(T item, int tag, double old);
  }

  private final Memory memory;

  /** Two for each place in the heap. */
  private double[] keys = {};

  /** For each place, the slot of its item. The places beyond the heap hold the free slots. */
  private int[] slots = {};

  private @Nullable Object[] items = {};
  private int[] tags = {};
  private int size;

  Agenda(Memory memory) {
    this.memory = memory;
  }

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Place 0 has the least. */
  double key(int place) {
    return keys[2 * place];
  }

  @SuppressWarnings("unchecked")
  T item(int place) {
    return (T) Objects.requireNonNull(items[slots[place]]);
  }

  int tag(int place) {
    return tags[slots[place]];
  }

  void push(double key, double second, T item, int tag) {
    if (size == slots.length) {
      grow();
    }
    int slot = slots[size];
    items[slot] = item;
    tags[slot] = tag;
    int at = size++;
    while (at > 0 && precedes(key, second, (at - 1) >>> 1)) {
      at = move((at - 1) >>> 1, at);
    }
    put(at, key, second, slot);
  }

  void removeFirst() {
    remove(0);
    if (size > 0) {
      sink(0);
    }
  }

  void rekey(Rekeying<T> rekeying) {
    for (int place = size - 1; place >= 0; place--) {
      keys[2 * place] = rekeying.key(item(place), tag(place), key(place));
      if (key(place) == Double.POSITIVE_INFINITY) {
        remove(place);
      }
    }
    for (int place = size / 2 - 1; place >= 0; place--) {
      sink(place);
    }
  }

  /** Fills the place with the last item, which may be out of order there. */
  private void remove(int place) {
    int slot = slots[place];
    items[slot] = null;
    move(--size, place);
    slots[size] = slot;
  }

  private void sink(int place) {
    double key = keys[2 * place];
    double second = keys[2 * place + 1];
    int slot = slots[place];
    int at = place;
    while (at < size >>> 1) {
      int child = 2 * at + 1;
      if (child + 1 < size && precedes(keys[2 * child + 2], keys[2 * child + 3], child)) {
        child++;
      }
      if (precedes(key, second, child)) {
        break;
      }
      at = move(child, at);
    }
    put(at, key, second, slot);
  }

  private boolean precedes(double key, double second, int place) {
    return key < keys[2 * place] || (key == keys[2 * place] && second < keys[2 * place + 1]);
  }

  /** Returns the place that was left. */
  private int move(int from, int to) {
    put(to, keys[2 * from], keys[2 * from + 1], slots[from]);
    return from;
  }

  private void put(int place, double key, double second, int slot) {
    keys[2 * place] = key;
    keys[2 * place + 1] = second;
    slots[place] = slot;
  }

  private void grow() {
    int capacity = memory.reserveArray(2 * (size + size / 2 + 8L), PLACE_BYTES / 2) / 2;
    keys = Arrays.copyOf(keys, 2 * capacity);
    items = Arrays.copyOf(items, capacity);
    tags = Arrays.copyOf(tags, capacity);
    slots = Arrays.copyOf(slots, capacity);
    for (int place = size; place < capacity; place++) {
      slots[place] = place;
    }
    memory.release((long) size * PLACE_BYTES);
  }
}
