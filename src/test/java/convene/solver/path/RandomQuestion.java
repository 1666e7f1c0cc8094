package convene.solver.path;

import static org.assertj.core.api.Assertions.assertThat;

import convene.time.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** A small question full of parallel legs, ties and zeros, with its answer by exhaustive search. */
record RandomQuestion(List<Leg> legs, PairQuery query, int transfer) {

  static RandomQuestion of(long seed, boolean transfers) {
    var random = new Random(seed);
    int stops = 3 + random.nextInt(8);
    boolean timed = random.nextInt(3) > 0;
    int transfer = timed && transfers ? random.nextInt(4) : 0;
    double[] limits = random.ints(random.nextInt(4), 0, 14).asDoubleStream().toArray();
    var legs = new ArrayList<Leg>();
    for (int id = random.nextInt(stops * (timed ? 9 : 4)); id > 0; id--) {
      int from = random.nextInt(stops);
      long leaves = timed ? random.nextInt(12) : 0;
      long arrives = timed ? leaves + random.nextInt(3) : 0;
      legs.add(
          new FixedLeg(
              id,
              from,
              (from + 1 + random.nextInt(stops - 1)) % stops,
              random.nextInt(7),
              random.ints(limits.length, 0, 6).asDoubleStream().toArray(),
              new Time(leaves, 0),
              new Time(arrives, 0),
              new Time(arrives + transfer, 0),
              random.nextInt(3) - 1));
    }
    int[] sources = random.ints(1 + random.nextInt(2 * stops), 0, stops).distinct().toArray();
    int[] targets = random.ints(1 + random.nextInt(4), 0, stops).distinct().toArray();
    int k = 1 + random.nextInt(random.nextBoolean() ? 3 : 30);
    return new RandomQuestion(legs, new PairQuery(sources, targets, k, limits, timed), transfer);
  }

  /**
   * In memory, but charged as if it were read, so that the bounds are used and often left half
   * done.
   */
  Network network(int readsPerStop) {
    var all = new LegList(legs);
    return new Network() {
      private long reads;

      @Override
      public List<Leg> leaving(int stop, long most) {
        if (most < 512 + 3L * (stop % 3) * readsPerStop) {
          return null;
        }
        reads += readsPerStop;
        return all.leaving(stop);
      }

      @Override
      public List<Leg> arriving(int stop, long most) {
        return most < (stop % 3) * (readsPerStop % 3) ? null : all.arriving(stop, most);
      }

      @Override
      public long reads() {
        return reads;
      }
    };
  }

  List<Double> bestLengths() {
    var best = new HashMap<List<Integer>, Double>();
    for (int source : query.sources()) {
      walk(source, source, new ArrayList<>(), best);
    }
    return best.values().stream().sorted().limit(query.k()).toList();
  }

  void assertFeasible(List<Route> routes) {
    assertThat(routes).extracting(Route::ends).doesNotHaveDuplicates();
    for (Route route : routes) {
      List<Leg> chain = route.legs();
      assertThat(isFeasible(chain)).isTrue();
      assertThat(chain).extracting(Leg::to).doesNotHaveDuplicates().doesNotContain(route.source());
      assertThat(query.sources()).contains(chain.get(0).from());
      assertThat(query.targets()).contains(route.stop());
      assertThat(route.length()).isEqualTo(chain.stream().mapToDouble(Leg::length).sum());
    }
  }

  private void walk(int source, int at, List<Leg> chain, Map<List<Integer>, Double> best) {
    if (at != source && Arrays.stream(query.targets()).anyMatch(target -> target == at)) {
      best.merge(List.of(source, at), chain.stream().mapToDouble(Leg::length).sum(), Math::min);
    }
    for (Leg leg : legs) {
      if (leg.from() == at && chain.stream().noneMatch(earlier -> earlier.from() == leg.to())) {
        chain.add(leg);
        if (isFeasible(chain)) {
          walk(source, leg.to(), chain, best);
        }
        chain.remove(chain.size() - 1);
      }
    }
  }

  private boolean isFeasible(List<Leg> chain) {
    for (int i = 1; i < chain.size(); i++) {
      Leg last = chain.get(i - 1);
      Leg next = chain.get(i);
      int wait = last.trip() >= 0 && last.trip() == next.trip() ? 0 : transfer;
      if (last.to() != next.from() || last.arrival().whole() + wait > next.departure().whole()) {
        return false;
      }
    }
    return IntStream.range(0, query.limits().length)
        .allMatch(j -> chain.stream().mapToDouble(leg -> leg.use(j)).sum() <= query.limits()[j]);
  }
}
