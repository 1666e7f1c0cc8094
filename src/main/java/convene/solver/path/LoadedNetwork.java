package convene.solver.path;

import com.carrotsearch.hppc.IntArrayList;
import convene.search.Budget;
import convene.search.Memory;
import convene.time.Time;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * All of a network that some stops can reach, with every value read into arrays. Stops and legs
 * keep their numbers. It never changes, so threads may share it.
 */
public final class LoadedNetwork implements Network, Legs {
  private static final int LIST_BYTES = 24;

  // The integers of a leg, side by side.
  private static final int FROM = 0;
  private static final int TO = 1;
  private static final int TRIP = 2;
  private static final int SEQUENCE = 3;
  private static final int NEXT_SEQUENCE = 4;
  private static final int FLAGS = 5;
  private static final int WIDTH = 6;

  private static final int WALK = 1;
  private static final int MAY_BOARD = 2;
  private static final int MAY_ALIGHT = 4;

  private final int[][] leaving;
  private final int[][] arriving;
  private final Time[] transferTimes;
  private final int[] cells;
  private final double[] lengths;

  /**
   * Four for each leg: the two parts of its departure, and those of its arrival or else of the time
   * of the walk. As objects, the times would each miss the processor's cache.
   */
  private final long[] times;

  private LoadedNetwork(Network network, IntArrayList stops, int legCount, Budget budget) {
    Memory memory = budget.memory();
    int stopCount = stops.stream().max().orElseThrow() + 1;
    memory.reserveArray(stopCount, 3 * Long.BYTES + LIST_BYTES + Time.BYTES);
    memory.reserveArray(legCount, Integer.BYTES);
    leaving = new int[stopCount][];
    arriving = new int[stopCount][];
    Arrays.fill(leaving, IntArrayList.EMPTY_ARRAY);
    transferTimes = new Time[stopCount];
    cells = memory.ints((long) WIDTH * legCount);
    lengths = memory.doubles(legCount);
    times = memory.longs(4L * legCount);
    int[] arrivals = memory.ints(stopCount);
    for (var stop : stops) {
      leaving[stop.value] = network.leaving(stop.value);
      transferTimes[stop.value] = network.legs().transferTime(stop.value);
      for (int leg : leaving[stop.value]) {
        budget.spend(32);
        copy(network.legs(), leg);
        arrivals[to(leg)]++;
      }
    }
    Arrays.setAll(arriving, stop -> new int[arrivals[stop]]);
    for (int[] some : leaving) {
      budget.spend(4L * some.length);
      for (int leg : some) {
        arriving[to(leg)][--arrivals[to(leg)]] = leg;
      }
    }
  }

  /**
   * Reads all that these stops can reach. It has no uses, so it serves only questions without
   * limits.
   *
   * @return null if that is more than {@code mostLegs}
   */
  public static @Nullable LoadedNetwork from(
      Network network, int[] starts, long mostLegs, Budget budget) {
    IntArrayList stops = budget.memory().intList();
    var seen = new BitSet();
    IntConsumer reach =
        stop -> {
          if (!seen.get(stop)) {
            seen.set(stop);
            stops.add(stop);
          }
        };
    Arrays.stream(starts).forEach(reach);
    long left = mostLegs;
    int legCount = 0;
    for (int i = 0; i < stops.size(); i++) {
      int[] legs = network.leaving(stops.get(i), left);
      if (legs == null || legs.length > left) {
        return null;
      }
      left -= legs.length;
      budget.spend(4L * legs.length);
      for (int leg : legs) {
        legCount = Math.max(legCount, leg + 1);
        reach.accept(network.legs().to(leg));
      }
    }
    return new LoadedNetwork(network, stops, legCount, budget);
  }

  private void copy(Legs legs, int leg) {
    int at = WIDTH * leg;
    cells[at + FROM] = legs.from(leg);
    cells[at + TO] = legs.to(leg);
    lengths[leg] = legs.length(leg);
    setTime(2 * leg, legs.departure(leg));
    if (legs.isWalk(leg)) {
      cells[at + FLAGS] = WALK;
      setTime(2 * leg + 1, legs.walkTime(leg));
      return;
    }
    setTime(2 * leg + 1, legs.arrival(leg));
    cells[at + TRIP] = legs.trip(leg);
    cells[at + SEQUENCE] = legs.sequence(leg);
    cells[at + NEXT_SEQUENCE] = legs.nextSequence(leg);
    cells[at + FLAGS] =
        (legs.mayBoard(leg) ? MAY_BOARD : 0) | (legs.mayAlight(leg) ? MAY_ALIGHT : 0);
  }

  private void setTime(int index, Time time) {
    times[2 * index] = time.whole();
    times[2 * index + 1] = Double.doubleToRawLongBits(time.part());
  }

  private Time time(int index) {
    return new Time(times[2 * index], Double.longBitsToDouble(times[2 * index + 1]));
  }

  @Override
  public Legs legs() {
    return this;
  }

  @Override
  public int[] leaving(int stop, long most) {
    return stop < leaving.length ? leaving[stop] : IntArrayList.EMPTY_ARRAY;
  }

  @Override
  public int[] arriving(int stop, long most) {
    return stop < arriving.length ? arriving[stop] : IntArrayList.EMPTY_ARRAY;
  }

  @Override
  public boolean isLoaded() {
    return true;
  }

  @Override
  public long reads() {
    return 0;
  }

  @Override
  public int from(int leg) {
    return cells[WIDTH * leg + FROM];
  }

  @Override
  public int to(int leg) {
    return cells[WIDTH * leg + TO];
  }

  @Override
  public double length(int leg) {
    return lengths[leg];
  }

  @Override
  public double use(int leg, int limit) {
    throw new IllegalStateException("a loaded network has no uses");
  }

  @Override
  public boolean isWalk(int leg) {
    return (cells[WIDTH * leg + FLAGS] & WALK) != 0;
  }

  @Override
  public Time walkTime(int leg) {
    return time(2 * leg + 1);
  }

  @Override
  public Time departure(int leg) {
    return time(2 * leg);
  }

  @Override
  public Time arrival(int leg) {
    return time(2 * leg + 1);
  }

  @Override
  public int trip(int leg) {
    return cells[WIDTH * leg + TRIP];
  }

  @Override
  public int sequence(int leg) {
    return cells[WIDTH * leg + SEQUENCE];
  }

  @Override
  public int nextSequence(int leg) {
    return cells[WIDTH * leg + NEXT_SEQUENCE];
  }

  @Override
  public boolean mayBoard(int leg) {
    return (cells[WIDTH * leg + FLAGS] & MAY_BOARD) != 0;
  }

  @Override
  public boolean mayAlight(int leg) {
    return (cells[WIDTH * leg + FLAGS] & MAY_ALIGHT) != 0;
  }

  @Override
  public Time transferTime(int stop) {
    return transferTimes[stop];
  }
}
