package convene.solver.path;

import com.carrotsearch.hppc.ObjectArrayList;
import convene.search.Memory;
import org.jspecify.annotations.Nullable;

/** A value for each stop, where the number of stops is not known beforehand. */
public final class PerStop<T> {
  private final ObjectArrayList<T> values;

  /** Counts {@code bytesPerValue} for each stop up to the highest that has a value. */
  public PerStop(Memory memory, int bytesPerValue) {
    values = memory.objectList(bytesPerValue);
  }

  public @Nullable T get(int stop) {
    return stop < values.size() ? values.get(stop) : null;
  }

  public void put(int stop, T value) {
    if (stop >= values.size()) {
      values.resize(stop + stop / 4 + 1);
    }
    values.set(stop, value);
  }

  public void clear() {
    values.clear();
  }
}
