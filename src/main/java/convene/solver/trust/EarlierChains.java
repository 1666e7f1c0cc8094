package convene.solver.trust;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import convene.search.Budget;
import convene.search.EarlierRows;
import java.util.HashSet;
import java.util.Set;

/**
 * The chains given so far to one target, as their people in between, and whom they close to the
 * prefix that a search has in hand.
 */
public final class EarlierChains {
  /** This object with its empty collections, or a chain in a hash set. */
  private static final int BYTES = 256;

  private final double maxOverlap;
  private final Budget budget;

  /** The chains of which a later one must leave somebody out. */
  private final EarlierRows rows;

  /** The others, which only rule out the same people in the same order. */
  private final Set<IntArrayList> sequences = new HashSet<>();

  /** Per row, how many more of its people the prefix may take. */
  private final IntArrayList room;

  /** Per person, the rows of theirs that have no room. */
  private final LongIntHashMap closed;

  /** {@code maxOverlap} is from 0 to 1. */
  public EarlierChains(double maxOverlap, Budget budget) {
    budget.memory().reserve(BYTES);
    this.maxOverlap = maxOverlap;
    this.budget = budget;
    this.rows = new EarlierRows(maxOverlap, budget.memory(), budget);
    this.room = budget.memory().intList();
    this.closed = budget.memory().longIntMap();
  }

  /** Adds a chain, and tells whether it is a new one that keeps to the limit. */
  public boolean follow(int[] between) {
    boolean admitted = isNew(between) && rows.admit(between);
    add(between);
    return admitted;
  }

  /** Adds a chain while no prefix is in hand, keeping the array. */
  void add(int[] between) {
    budget.memory().reserve(BYTES + (long) Integer.BYTES * between.length);
    int allowed = (int) EarlierRows.allowance(maxOverlap, between.length);
    if (allowed >= between.length) {
      sequences.add(IntArrayList.from(between));
      return;
    }
    rows.add(between);
    room.add(allowed);
    if (allowed == 0) {
      close(between, 1);
    }
  }

  /** For a chain that passes no closed person: whether it differs from all earlier ones. */
  boolean isNew(int[] between) {
    return !sequences.contains(IntArrayList.from(between));
  }

  /** Once a prefix repeats all that it may of an earlier chain, nobody else of that can follow. */
  boolean closes(int person) {
    return closed.get(person) > 0;
  }

  /** The prefix takes a person who is not closed. */
  void enter(int person) {
    changeRoom(person, -1);
  }

  void leave(int person) {
    changeRoom(person, 1);
  }

  private void changeRoom(int person, int change) {
    for (int row = 0; row < rows.count(); row++) {
      int[] people = rows.get(row).items();
      budget.spend(people.length);
      for (int own : people) {
        if (own == person) {
          boolean wasFull = room.buffer[row] == 0;
          room.buffer[row] += change;
          if (wasFull || room.buffer[row] == 0) {
            close(people, -change);
          }
        }
      }
    }
  }

  private void close(int[] people, int change) {
    for (int person : people) {
      closed.addTo(person, change);
    }
  }
}
