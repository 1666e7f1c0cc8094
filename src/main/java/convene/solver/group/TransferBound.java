package convene.solver.group;

import convene.graph.Bits;
import convene.graph.InducedGraph;
import java.util.Arrays;

/**
 * A Lagrangian bound that knows the degree rule, for groups that may be sparse or fall apart.
 *
 * <p>Each link carries a transfer: what one end gains by using the link, the other end pays. Within
 * a group the transfers cancel, so its weight is the sum of its members' weights and transfers.
 * Each vertex is then left to choose, on its own, the links that pay it best, at least as many as
 * it misses and no more than there are seats. The best of these <i>worths</i> bound every group,
 * whatever the transfers are. Subgradient steps make a vertex pay the neighbours that it counts on
 * but that do not count on it, which lowers the bound. Transfers carry over between search nodes.
 */
final class TransferBound {
  private static final double ROUNDING = 1e-15;
  private static final double FIRST_PACE = 1.25;

  /** The pace is halved after this many steps without a lower bound. */
  private static final int PATIENCE = 5;

  private final PartialGroup group;
  private final InducedGraph graph;

  /** Per vertex and neighbour, what the vertex gains if both are members. */
  private final double[][] transfers;

  private final double[] worth;
  private final long[] stale;
  private final int[] live;
  private final int[] seated;
  private final Shortlist links;
  private final Shortlist best;

  /** Per seated vertex, the places in its list of the neighbours that it counts on. */
  private final int[][] picks;

  private final int[] pickCount;
  private final int[] seatOf;
  private int liveCount;
  private double largestTransfer;
  private int favourite;

  TransferBound(PartialGroup group) {
    this.group = group;
    this.graph = group.graph;
    this.transfers = new double[group.memory.reserveArray(graph.size(), Long.BYTES)][];
    this.worth = group.memory.doubles(graph.size());
    this.stale = graph.newSet();
    this.live = group.memory.ints(graph.size());
    this.seated = group.memory.ints(group.size);
    this.links = new Shortlist(group.size, group.memory);
    this.best = new Shortlist(group.size, group.memory);
    this.picks = new int[group.size][];
    Arrays.setAll(picks, seat -> group.memory.ints(group.size));
    this.pickCount = group.memory.ints(group.size);
    this.seatOf = group.memory.ints(graph.size());
    Arrays.fill(seatOf, -1);
  }

  /** The most that the group can weigh. Closes the candidates that cannot beat the threshold. */
  double tighten(long[] open, double threshold, int steps) {
    liveCount = 0;
    for (int vertex = Bits.next(open, 0); vertex >= 0; vertex = Bits.next(open, vertex + 1)) {
      live[liveCount++] = vertex;
    }
    if (liveCount < group.seats()) {
      return Double.NEGATIVE_INFINITY;
    }
    Bits.copy(open, stale);
    double lightest = group.weight() + group.seats() * group.weights[live[liveCount - 1]];
    double lowest = Double.POSITIVE_INFINITY;
    double pace = FIRST_PACE;
    int stalled = 0;
    for (int step = 0; step < steps; step++) {
      double bound = evaluate(open, threshold);
      if (bound <= threshold || bound < lightest) {
        return Double.NEGATIVE_INFINITY;
      }
      if (bound < lowest) {
        lowest = bound;
        favourite = best.item(0);
        stalled = 0;
      } else if (++stalled == PATIENCE) {
        pace /= 2;
        stalled = 0;
      }
      if (!shiftTransfers(open, pace * (bound - Math.max(threshold, lightest)))) {
        favourite = best.item(0);
        break;
      }
    }
    return lowest;
  }

  /** The candidate worth most under the best transfers of the last {@link #tighten}. */
  int favourite() {
    return favourite;
  }

  private double evaluate(long[] open, double threshold) {
    best.reset(group.seats());
    group.budget.spend(liveCount);
    for (int i = 0; i < liveCount; i++) {
      int vertex = live[i];
      if (Bits.has(stale, vertex)) {
        Bits.remove(stale, vertex);
        worth[vertex] = appraise(vertex, open, group.seats() - 1);
      }
      best.offer(vertex, worth[vertex]);
    }
    if (best.size() < group.seats()) {
      return Double.NEGATIVE_INFINITY;
    }
    double rest = 0;
    for (int seat = 0; seat < group.size; seat++) {
      boolean member = seat < group.count();
      seated[seat] = member ? group.member(seat) : best.item(seat - group.count());
      double own = appraise(seated[seat], open, group.seats() - (member ? 0 : 1));
      pickCount[seat] = links.size();
      links.copyItems(picks[seat]);
      // A candidate keeps the worth that it was seated for, which may rest on since closed links.
      rest += member ? own : seat < group.size - 1 ? worth[seated[seat]] : 0;
      if (!member && own < worth[seated[seat]]) {
        Bits.add(stale, seated[seat]);
      }
    }
    rest +=
        (Math.abs(rest)
                + Math.abs(group.weights[seated[group.size - 1]])
                + largestTransfer * group.size)
            * group.size
            * ROUNDING;
    double bound = rest + worth[seated[group.size - 1]];
    if (bound > threshold) {
      closeWorthless(open, threshold - rest);
    }
    return bound;
  }

  /** A candidate would at best take the place of the seated one that is worth least. */
  private void closeWorthless(long[] open, double needed) {
    int kept = 0;
    for (int i = 0; i < liveCount; i++) {
      if (worth[live[i]] > needed || seatedWorth(live[i])) {
        live[kept++] = live[i];
      } else {
        Bits.remove(open, live[i]);
      }
    }
    liveCount = kept;
  }

  private boolean seatedWorth(int vertex) {
    return worth[vertex] >= worth[seated[group.size - 1]];
  }

  /** The vertex's weight with its best transfers. Leaves the open links it chose in the list. */
  private double appraise(int vertex, long[] open, int most) {
    int[] neighbours = graph.of(vertex);
    double[] gains = transfersOf(vertex);
    int least = group.missingLinks(vertex);
    boolean candidate = Bits.has(open, vertex);
    double sum = group.weights[vertex];
    group.budget.spend(4L * neighbours.length);
    links.reset(most);
    for (int at = 0; at < neighbours.length; at++) {
      if (Bits.has(open, neighbours[at])) {
        if (gains[at] > 0 || links.wouldBeAmongFirst(least, gains[at])) {
          links.offer(at, gains[at]);
        }
      } else if (candidate && Bits.has(group.memberSet(), neighbours[at])) {
        sum += gains[at];
      }
    }
    if (links.size() < least) {
      return Double.NEGATIVE_INFINITY;
    }
    links.dropUnprofitableBeyond(least);
    return sum + links.sum();
  }

  /**
   * Moves each transfer on which the two ends disagree, by a Polyak step.
   *
   * @return false if all agree: then the seated vertices are a group that reaches the bound
   */
  private boolean shiftTransfers(long[] open, double gap) {
    for (int seat = 0; seat < group.size; seat++) {
      seatOf[seated[seat]] = seat;
    }
    int disagreements = forEachDisagreement(open, 0);
    if (disagreements > 0) {
      forEachDisagreement(open, gap / disagreements);
    }
    for (int vertex : seated) {
      seatOf[vertex] = -1;
    }
    return disagreements > 0;
  }

  private int forEachDisagreement(long[] open, double payment) {
    int count = 0;
    for (int seat = 0; seat < group.size; seat++) {
      int vertex = seated[seat];
      int[] neighbours = graph.of(vertex);
      group.budget.spend((long) group.size * group.size);
      for (int i = 0; i < pickCount[seat]; i++) {
        int other = neighbours[picks[seat][i]];
        if (Bits.has(open, other) && !countsOn(other, vertex)) {
          count++;
          pay(vertex, other, payment);
        }
      }
      for (int i = 0; i < group.count() && seat >= group.count(); i++) {
        int member = group.member(i);
        if (Bits.has(graph.row(member), vertex) && !countsOn(member, vertex)) {
          count++;
          pay(vertex, member, payment);
        }
      }
    }
    return count;
  }

  /** A seated candidate counts on every member that it is linked to. */
  private boolean countsOn(int chooser, int neighbour) {
    int seat = seatOf[chooser];
    if (seat < 0) {
      return false;
    }
    int[] neighbours = graph.of(chooser);
    for (int i = 0; i < pickCount[seat]; i++) {
      if (neighbours[picks[seat][i]] == neighbour) {
        return true;
      }
    }
    return seat >= group.count() && Bits.has(group.memberSet(), neighbour);
  }

  private void pay(int from, int to, double amount) {
    if (amount > 0) {
      double left = transfersOf(from)[Arrays.binarySearch(graph.of(from), to)] -= amount;
      transfersOf(to)[Arrays.binarySearch(graph.of(to), from)] = -left;
      largestTransfer = Math.max(largestTransfer, Math.abs(left));
      Bits.add(stale, from);
      Bits.add(stale, to);
    }
  }

  private double[] transfersOf(int vertex) {
    if (transfers[vertex] == null) {
      transfers[vertex] = group.memory.doubles(graph.of(vertex).length);
    }
    return transfers[vertex];
  }
}
