package convene.solver.trust;

import convene.search.Leaders;
import convene.search.Memory;
import convene.search.Outcome.Ranked;
import java.util.Comparator;
import java.util.stream.Stream;

/** The best chains found so far to one target. Of equally good ones, the first found stays. */
final class BestChains {
  /** Two utilities this close, relatively, differ by rounding alone. */
  private static final double TIE = 1 + 1e-12;

  final int target;

  private final Leaders entries;
  private double threshold = Criteria.UNACCEPTABLE;

  BestChains(int target, int capacity, Memory memory) {
    this.target = target;
    this.entries = new Leaders(capacity, Comparator.comparingLong(Leaders.Entry::serial), memory);
  }

  /** A chain must have a utility above this to enter. */
  double threshold() {
    return threshold;
  }

  double best() {
    return entries.best();
  }

  void add(int[] arcs, double utility) {
    entries.add(arcs, utility);
    threshold = entries.last() * TIE;
  }

  /** The chains, given the most that one not yet looked at can be worth. */
  Stream<Ranked<Chain>> ranked(double unexplored) {
    return entries.stream()
        .map(
            e ->
                new Ranked<>(
                    new Chain(target, e.items()), e.value(), Math.max(e.value(), unexplored)));
  }
}
