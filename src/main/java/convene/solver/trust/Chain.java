package convene.solver.trust;

import convene.search.Outcome.Ranked;
import java.util.Comparator;

/** A simple path from the source to a target, as its arcs in that order. */
public record Chain(int target, int[] arcs) {
  static final Comparator<Ranked<Chain>> BEST_FIRST =
      Comparator.comparingDouble(ranked -> -ranked.objective());
}
