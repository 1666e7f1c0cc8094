package convene.time;

import com.carrotsearch.hppc.LongArrayList;
import convene.search.Budget;
import java.time.ZonedDateTime;
import java.util.Arrays;

/** A union of stretches of time within a {@link Window}. Each excludes its end. */
public final class Stretches {
  /** Takes a stretch, as times in the window. */
  @FunctionalInterface
  public interface Visitor {
    void visit(long start, long end);
  }

  private final Budget budget;
  private Window window;

  // Sorted apart, the starts and the ends still give the union.
  private final LongArrayList starts;
  private final LongArrayList ends;

  public Stretches(Window window, Budget budget) {
    this.window = window;
    this.budget = budget;
    starts = budget.memory().longList();
    ends = budget.memory().longList();
  }

  /** Empties it for use in this window, and keeps its memory. */
  public void reset(Window next) {
    window = next;
    starts.elementsCount = 0;
    ends.elementsCount = 0;
  }

  public Window window() {
    return window;
  }

  /** How many it keeps. One that meets the one added just before it is kept as part of that. */
  public int size() {
    return starts.size();
  }

  /** Adds the part that lies within the window. */
  public void add(ZonedDateTime start, ZonedDateTime end) {
    add(window.clamp(start), window.clamp(end));
  }

  public void add(long start, long end) {
    if (start >= end) {
      return;
    }
    int last = starts.size() - 1;
    if (last >= 0 && start <= ends.get(last) && end >= starts.get(last)) {
      starts.set(last, Math.min(start, starts.get(last)));
      ends.set(last, Math.max(end, ends.get(last)));
    } else {
      starts.add(start);
      ends.add(end);
    }
  }

  /** Visits the rest of the window, in order. */
  public void forEachGap(Visitor visitor) {
    Arrays.sort(starts.buffer, 0, starts.size());
    Arrays.sort(ends.buffer, 0, ends.size());
    long covered = 0;
    for (int i = 0; i <= starts.size(); i++) {
      budget.spend(32);
      long next = i < starts.size() ? starts.get(i) : window.length();
      if (covered < next) {
        visitor.visit(covered, next);
      }
      covered = i < ends.size() ? ends.get(i) : covered;
    }
  }
}
