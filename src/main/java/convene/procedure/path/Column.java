package convene.procedure.path;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import convene.search.Memory;
import convene.time.Time;
import java.util.Arrays;

/** A number for each leg, which is NaN until it has been read. */
final class Column {
  private final DoubleArrayList values;

  Column(Memory memory) {
    values = memory.doubleList();
  }

  double get(int leg) {
    return leg < values.elementsCount ? values.buffer[leg] : Double.NaN;
  }

  void set(int leg, double value) {
    int known = values.size();
    if (leg >= known) {
      values.resize(leg + leg / 2 + 16);
      Arrays.fill(values.buffer, known, values.size(), Double.NaN);
    }
    values.buffer[leg] = value;
  }

  /** The same for times. Millions of them as objects would each miss the processor's cache. */
  static final class OfTimes {
    private final LongArrayList wholes;
    private final Column parts;

    OfTimes(Memory memory) {
      wholes = memory.longList();
      parts = new Column(memory);
    }

    boolean has(int leg) {
      return !Double.isNaN(parts.get(leg));
    }

    Time get(int leg) {
      return new Time(wholes.buffer[leg], parts.values.buffer[leg]);
    }

    void set(int leg, Time time) {
      parts.set(leg, time.part());
      if (leg >= wholes.size()) {
        wholes.resize(parts.values.size());
      }
      wholes.buffer[leg] = time.whole();
    }
  }
}
