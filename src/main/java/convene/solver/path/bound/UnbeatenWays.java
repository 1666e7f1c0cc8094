package convene.solver.path.bound;

import convene.graph.Order;
import convene.search.Budget;
import convene.time.Time;
import java.util.ArrayList;
import java.util.List;

/** Of some ways, those that no other beats. */
final class UnbeatenWays {
  private final Budget budget;

  /** By rising sum; where limits are ignored, that is by rising departure too. */
  private final List<Way> ways = new ArrayList<>();

  UnbeatenWays(Budget budget) {
    this.budget = budget;
  }

  int size() {
    return ways.size();
  }

  /** Of those that serve; infinite if none does. */
  double leastSum(Time arrival, double[] uses) {
    int first =
        ways.isEmpty() || ways.get(0).spare.length > 0 || !arrival.isAfter(ways.get(0).departure())
            ? 0
            : Order.firstWhere(ways.size(), i -> !arrival.isAfter(ways.get(i).departure()));
    for (int i = first; i < ways.size(); i++) {
      if (ways.get(i).serves(arrival, uses)) {
        budget.spend(i - first);
        return ways.get(i).sum;
      }
    }
    budget.spend(ways.size() - first);
    return Double.POSITIVE_INFINITY;
  }

  boolean beats(Way way) {
    return leastSum(way.departure(), way.spare) <= way.sum;
  }

  void add(Way way) {
    if (!beats(way)) {
      budget.spend(ways.size());
      ways.removeIf(way::beats);
      ways.add(Order.firstWhere(ways.size(), i -> ways.get(i).sum > way.sum), way);
    }
  }

  void addAll(UnbeatenWays other) {
    other.ways.forEach(this::add);
  }
}
