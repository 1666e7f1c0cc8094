package convene.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** How many times as long a peer takes as Convene, case by case. */
final class Ratios {
  private final String title;
  private final List<Double> ratios = new ArrayList<>();
  private final List<Double> own = new ArrayList<>();
  private final List<Double> peer = new ArrayList<>();
  private int capped;

  Ratios(String title) {
    this.title = title;
  }

  /** Compares the answers, then the times. A capped peer counts with the time that it was given. */
  void compare(String name, Timed<List<Double>> convene, Timed<List<Double>> other) {
    if (other.answer() != null && !Timed.same(convene.answer(), other.answer())) {
      throw new AssertionError(name + ": " + convene.answer() + " against " + other.answer());
    }
    add(name, convene, other);
  }

  /** For work whose answers are not meant to be equal. */
  void add(String name, Timed<?> convene, Timed<?> other) {
    ratios.add(other.millis() / convene.millis());
    own.add(convene.millis());
    peer.add(other.millis());
    capped += other.answer() == null ? 1 : 0;
    System.out.printf(
        "%-14s %10.2f ms  %10.2f ms%s %9.2f x  %s%n",
        name,
        convene.millis(),
        other.millis(),
        other.answer() == null ? "+" : " ",
        other.millis() / convene.millis(),
        title);
  }

  void print() {
    if (!ratios.isEmpty()) {
      System.out.printf(
          "=> %s: %d cases, median %.2f x, least %.2f x, below 1 x in %d, peer capped in %d; median"
              + " times %.2f ms and %.1f ms%n",
          title,
          ratios.size(),
          Timed.median(ratios),
          Collections.min(ratios),
          ratios.stream().filter(ratio -> ratio < 1).count(),
          capped,
          Timed.median(own),
          Timed.median(peer));
    }
  }

  /** The median over the cases in which the peer needed more than this. */
  void printWherePeerNeeds(double millis) {
    var slow = new ArrayList<Double>();
    for (int i = 0; i < ratios.size(); i++) {
      if (peer.get(i) > millis) {
        slow.add(ratios.get(i));
      }
    }
    System.out.printf(
        "=> %s, where it needs over %.0f ms: %d cases, median %.1f x%n",
        title, millis, slow.size(), Timed.median(slow));
  }
}
