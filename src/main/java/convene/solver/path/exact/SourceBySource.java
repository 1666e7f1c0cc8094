package convene.solver.path.exact;

import convene.search.BadInput;
import convene.search.Budget;
import convene.search.OutOfTime;
import convene.search.Outcome;
import convene.search.Outcome.Ending;
import convene.search.Outcome.Ranked;
import convene.search.Shortcut;
import convene.search.Workers;
import convene.solver.path.LoadedNetwork;
import convene.solver.path.Network;
import convene.solver.path.PairQuery;
import convene.solver.path.Route;
import convene.solver.path.RouteOptions.Feature;
import convene.solver.path.reduction.NetworkReduction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Answers a question for many targets of several sources with one {@link ExactPairs} for each
 * source. That is possible where k lets every source have all its pairs, so that no source competes
 * with another. The searches are then small, and can run side by side.
 *
 * <p>The first source reads the network as it goes. If it has met much of what can be reached, the
 * rest is read too, into a {@link LoadedNetwork}. The other sources search that, on any number of
 * threads and with the same result. An instance answers once.
 */
public final class SourceBySource {
  // With fewer sources or fewer pairs for each, one search for all is as quick, and reads less.
  private static final int MANY_SOURCES = 4;
  private static final int MANY_PAIRS = 16;

  /**
   * The network is loaded if it has at most this many legs for each read of the first search. More
   * would read much that local searches never come to; fewer would leave more calls on one thread.
   */
  private static final int LEGS_PER_READ = 2;

  private final Network network;
  private final PairQuery query;
  private final int threads;
  private final Budget budget;
  private final List<Ranked<Route>> answers = new ArrayList<>();
  private int sourcesSearched;
  private long legCount;

  /** No pair that is missing or unproved costs less, among the sources that were searched. */
  private double lowerBound = Double.POSITIVE_INFINITY;

  public SourceBySource(Network network, PairQuery query, int threads, Budget budget) {
    this.network = network;
    this.query = query;
    this.threads = threads;
    this.budget = budget;
  }

  /** Under limits, the sources gain more by sharing their bounds. */
  public static boolean suits(PairQuery query) {
    int sources = query.sources().length;
    return sources > 1
        && query.limits().length == 0
        && query.k() >= query.pairCount()
        && Shortcut.SOURCE_BY_SOURCE.isTaken(
            sources >= MANY_SOURCES
                && pairsPerSource(query) >= MANY_PAIRS
                && (query.options().has(Feature.TIMES) || pairsPerSource(query) >= sources));
  }

  private static int pairsPerSource(PairQuery query) {
    return Math.min(query.perSource(), query.targets().length);
  }

  /** If time runs out, the sources that were not searched have no rows, and every bound is 0. */
  public Outcome<Route> solve() {
    try {
      searchAll();
    } catch (OutOfTime e) {
      // The rows of the sources so far stand.
    }
    double bound = sourcesSearched < query.sources().length ? 0 : lowerBound;
    boolean proved = bound == Double.POSITIVE_INFINITY;
    if (answers.isEmpty() && !proved) {
      return Outcome.outOfTime(bound);
    }
    answers.sort(
        Comparator.<Ranked<Route>>comparingDouble(Ranked::objective)
            .thenComparingLong(pair -> pair.answer().ends()));
    answers.replaceAll(
        pair -> new Ranked<>(pair.answer(), pair.objective(), Math.min(pair.objective(), bound)));
    return Outcome.of(answers, proved ? Ending.PROVED : Ending.OUT_OF_TIME);
  }

  private void searchAll() {
    int sources = query.sources().length;
    keep(search(network, 0, budget));
    LoadedNetwork loaded = load();
    if (loaded != null && Math.min(threads, sources - 1) > 1) {
      budget.phase("searching");
      Workers.run(
          1,
          sources,
          Math.min(threads, sources - 1),
          budget,
          (source, own) -> search(loaded, source, own),
          (source, found) -> keep(found));
      return;
    }
    for (int source = 1; source < sources; source++) {
      budget.check();
      keep(search(loaded == null ? network : loaded, source, budget));
    }
  }

  /**
   * Null if the network is too large, or has a bad value, which fails only a search that meets it.
   */
  private @Nullable LoadedNetwork load() {
    budget.check();
    try {
      long mostLegs = LEGS_PER_READ * network.reads();
      return LoadedNetwork.from(
          network,
          query.sources(),
          Shortcut.SOURCE_BY_SOURCE.isForcedOn() ? Long.MAX_VALUE : mostLegs,
          budget);
    } catch (BadInput e) {
      return null;
    }
  }

  private Outcome<Route> search(Network within, int source, Budget own) {
    var one =
        new PairQuery(
            new int[] {query.sources()[source]},
            query.targets(),
            pairsPerSource(query),
            query.limits(),
            query.options());
    var pairs = new ExactPairs(within, NetworkReduction.none(within), one, own, 1);
    Outcome<Route> found = pairs.solve();
    pairs.release();
    return found;
  }

  private void keep(Outcome<Route> found) {
    sourcesSearched++;
    long legs = found.answers().stream().mapToLong(pair -> pair.answer().legCount).sum();
    budget.memory().reserve(legs * Route.bytes(0));
    legCount += legs;
    budget.keepBackFor(ExactPairs.READS_PER_ROW_LEG * legCount);
    answers.addAll(found.answers());
    if (!found.optimal()) {
      // A row's bound is the search's own lower bound, unless the row costs less than that.
      Double bound =
          found.answers().isEmpty()
              ? found.bound()
              : found.answers().get(found.answers().size() - 1).bound();
      lowerBound = Math.min(lowerBound, Objects.requireNonNull(bound));
    }
  }
}
