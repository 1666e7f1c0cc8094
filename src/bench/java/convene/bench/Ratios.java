package convene.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How many times as long a peer takes as Convene, case by case. Time-outs are counted apart. */
final class Ratios {
  static final double A_FIFTH_SLOWER = 1.2;

  private record Pair(String name, Timed<?> own, Timed<?> peer) {
    double ratio() {
      return peer.millis() / own.millis();
    }
  }

  private final String title;
  private final List<Pair> pairs = new ArrayList<>();

  Ratios(String title) {
    this.title = title;
  }

  /** Compares the answers, where both have one, then the times. */
  void compare(String name, Timed<List<Double>> convene, Timed<List<Double>> other) {
    Timed.requireSame(name, convene.answer(), other.answer());
    add(name, convene, other);
  }

  /** For work whose answers are not meant to be equal. A plus marks a time-out. */
  void add(String name, Timed<?> convene, Timed<?> other) {
    var pair = new Pair(name, convene, other);
    pairs.add(pair);
    System.out.printf(
        "%-16s %10.2f ms%s %10.2f ms%s %9.2f x  %s%n",
        name,
        convene.millis(),
        convene.answer() == null ? "+" : " ",
        other.millis(),
        other.answer() == null ? "+" : " ",
        pair.ratio(),
        title);
  }

  void print() {
    if (pairs.isEmpty()) {
      return;
    }
    long ownOut = pairs.stream().filter(pair -> pair.own.answer() == null).count();
    long peerOut = pairs.stream().filter(pair -> pair.peer.answer() == null).count();
    System.out.printf(
        "=> %s: %d cases; Convene did not finish %d, the other %d%n",
        title, pairs.size(), ownOut, peerOut);
    List<Pair> finished =
        pairs.stream().filter(p -> p.own.answer() != null && p.peer.answer() != null).toList();
    if (!finished.isEmpty()) {
      printFinished(finished);
    }
    if (finished.size() < pairs.size()) {
      System.out.printf(
          "=>   all %d, with each time-out counted at its cap%s: median %.2f x; Convene's median"
              + " %.2f ms%n",
          pairs.size(),
          ownOut == 0 ? ", so a lower limit" : "",
          median(pairs, Pair::ratio),
          median(pairs, pair -> pair.own.millis()));
    }
  }

  private static void printFinished(List<Pair> finished) {
    System.out.printf(
        "=>   the %d that both finished: median %.2f x (Convene takes %.3f of the time), least %.2f"
            + " x, below 1 x in %d; median times %.2f ms and %.2f ms%n",
        finished.size(),
        median(finished, Pair::ratio),
        median(finished, pair -> 1 / pair.ratio()),
        finished.stream().mapToDouble(Pair::ratio).min().orElseThrow(),
        finished.stream().filter(pair -> pair.ratio() < 1).count(),
        median(finished, pair -> pair.own.millis()),
        median(finished, pair -> pair.peer.millis()));
    List<String> slower =
        finished.stream()
            .filter(pair -> 1 / pair.ratio() > A_FIFTH_SLOWER)
            .sorted(Comparator.comparingDouble(Pair::ratio))
            .map(Pair::name)
            .toList();
    if (!slower.isEmpty()) {
      System.out.printf("=>   over a fifth slower in %d, worst first: %s%n", slower.size(), slower);
    }
  }

  private static double median(List<Pair> pairs, ToDoubleFunction<Pair> figure) {
    return Timed.median(pairs.stream().map(figure::applyAsDouble).toList());
  }
}
