package convene.cache;

import convene.search.Memory;
import java.lang.reflect.Array;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One property's values in a copy, each of the class that the store gave it. Numbers are kept as
 * bits. All other values are kept once, in a dictionary, however often they occur.
 */
public final class Column {
  // The kinds of value. Those that mostly stand together are neighbours, and so pack into one bit.
  private static final int OBJECT = 0;
  private static final int MISSING = 1;
  private static final int LONG = 2;
  private static final int DOUBLE = 3;
  private static final int INT = 4;
  private static final int FLOAT = 5;

  private final PackedLongs kinds;

  /** The bits of a number, or the place of an object in the dictionary. */
  private final PackedLongs payloads;

  private final Object[] dictionary;

  /** Of all values; NaN unless each relationship or node has a number. */
  public final double least;

  public final double greatest;

  private Column(
      PackedLongs kinds, PackedLongs payloads, Object[] dictionary, double least, double greatest) {
    this.least = least;
    this.greatest = greatest;
    this.kinds = kinds;
    this.payloads = payloads;
    this.dictionary = dictionary;
  }

  /** Null where the property is missing. Callers must not change an array. */
  public @Nullable Object get(int index) {
    long payload = payloads.get(index);
    return switch ((int) kinds.get(index)) {
      case OBJECT -> dictionary[(int) payload];
      case LONG -> (Object) payload;
      case DOUBLE -> (Object) Double.longBitsToDouble(payload);
      case INT -> (Object) (int) payload;
      case FLOAT -> (Object) Float.intBitsToFloat((int) payload);
      default -> null;
    };
  }

  static final class Builder {
    /** The heap of an entry in {@link #places}. */
    private static final int PLACE_BYTES = 72;

    private static final int HEADER_BYTES = 16;

    private final Memory memory;
    private final Memory scratch;
    private final PackedLongs.Builder kinds;
    private final PackedLongs.Builder payloads;
    private final Map<Object, Integer> places = new HashMap<>();
    private final List<Object> dictionary = new ArrayList<>();

    /** A missing value repeats the last payload, so that it does not widen its block. */
    private long payload;

    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;

    Builder(Memory memory) {
      this.memory = memory;
      scratch = memory.share();
      kinds = new PackedLongs.Builder(memory);
      payloads = new PackedLongs.Builder(memory);
    }

    void add(@Nullable Object value) {
      double amount = value instanceof Number number ? number.doubleValue() : Double.NaN;
      least = Math.min(least, amount);
      greatest = Math.max(greatest, amount);
      if (value instanceof Long number) {
        add(LONG, number);
      } else if (value instanceof Double number) {
        add(DOUBLE, Double.doubleToRawLongBits(number));
      } else if (value instanceof Integer number) {
        add(INT, number);
      } else if (value instanceof Float number) {
        add(FLOAT, Float.floatToRawIntBits(number));
      } else if (value == null) {
        add(MISSING, payload);
      } else {
        add(OBJECT, placeOf(value));
      }
    }

    Column build() {
      memory.reserveArray(dictionary.size(), Integer.BYTES);
      var column =
          new Column(kinds.build(), payloads.build(), dictionary.toArray(), least, greatest);
      places.clear();
      scratch.releaseAll();
      return column;
    }

    private void add(int kind, long bits) {
      kinds.add(kind);
      payloads.add(bits);
      payload = bits;
    }

    private int placeOf(Object value) {
      boolean isArray = value.getClass().isArray();
      return places.computeIfAbsent(
          isArray ? List.of(value.getClass(), items(value)) : value,
          unknown -> {
            long bytes = heapBytes(value);
            scratch.reserve(PLACE_BYTES + (isArray ? 4 * bytes : 0));
            memory.reserve(bytes);
            dictionary.add(value);
            return dictionary.size() - 1;
          });
    }

    private static List<Object> items(Object array) {
      return IntStream.range(0, Array.getLength(array)).mapToObj(i -> Array.get(array, i)).toList();
    }

    /** About the heap of a property's value, on a JVM with compressed references. */
    private static long heapBytes(Object value) {
      if (value instanceof String text) {
        int bytesPerChar = text.chars().allMatch(letter -> letter < 256) ? 1 : 2;
        return 24 + arrayBytes(text.length(), bytesPerChar);
      }
      if (value instanceof Object[] items) {
        return arrayBytes(items.length, Integer.BYTES)
            + Stream.of(items).mapToLong(Builder::heapBytes).sum();
      }
      if (value.getClass().isArray()) {
        boolean wide = value instanceof long[] || value instanceof double[];
        boolean narrow = value instanceof byte[] || value instanceof boolean[];
        return arrayBytes(Array.getLength(value), wide ? Long.BYTES : narrow ? 1 : Integer.BYTES);
      }
      if (value instanceof ZonedDateTime) {
        return 96;
      }
      if (value instanceof LocalDateTime) {
        return 72;
      }
      // What is left has two small objects, or one large: a TIME, a DURATION or a POINT.
      return value instanceof LocalDate || value instanceof LocalTime ? 24 : 48;
    }

    private static long arrayBytes(long length, int bytesPerItem) {
      return (HEADER_BYTES + length * bytesPerItem + 7) & -8;
    }
  }
}
