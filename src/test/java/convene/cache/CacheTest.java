package convene.cache;

import static org.assertj.core.api.Assertions.assertThat;

import convene.cache.Cache.Lease;
import convene.cache.Cache.Lookup;
import convene.cache.Cache.Miss;
import convene.search.Budget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The life of copies, without a database. Each property of a copy takes ten million bytes. */
class CacheTest {
  private static final long PER_PROPERTY = 10_000_000;
  private static final Duration HOUR = Duration.ofHours(1);
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final Caller CALLER = new Caller("db", "reader", List.of("analyst"));

  private final Cache cache = new Cache();
  private final CacheControl control = new CacheControl(cache);
  private final List<String> readings = new CopyOnWriteArrayList<>();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private volatile Duration readingTime = Duration.ZERO;
  private volatile boolean available = true;
  private volatile boolean broken;

  @AfterEach
  void nothingStaysCounted() {
    control.close();
    assertThat(control.used()).isZero();
  }

  @Test
  void aCopyServesOnlyTheSameUserWithTheSameRolesInTheSameDatabase() {
    ask("A", HOUR, "x");

    for (Caller other :
        List.of(
            new Caller("other", "reader", CALLER.roles()),
            new Caller("db", "other", CALLER.roles()),
            new Caller("db", "reader", List.of("admin", "analyst")))) {
      assertThat(cache.list(other)).isEmpty();
      assertThat(cache.find(request(other, "A", HOUR, "x"))).isInstanceOf(Miss.class);
    }
    assertThat(ask("A", HOUR, "x")).isEqualTo("hit");
    assertThat(cache.clear("db")).isEqualTo(3);
    assertThat(cache.clear("other")).isEqualTo(1);
  }

  @Test
  void aFurtherPropertyCausesOneCopyWithBoth() {
    control.holdReader();
    cache.find(request(CALLER, "A", HOUR, "x"));
    control.awaitHeldReader();
    cache.find(request(CALLER, "A", HOUR, "y"));
    assertThat(states()).containsExactly("A[x] reading", "A[x, y] reading");
    control.finishReading();

    assertThat(List.of(ask("A", HOUR, "y"), ask("A", HOUR))).containsOnly("hit");
    assertThat(ask("A", HOUR, "z")).contains("lacks a property");
    assertThat(states()).containsExactly("A[x, y, z] ready");
  }

  @Test
  void onlyACallRenewsACopyAndItGoesWhenTooOldForAllWhoUsedIt() {
    ask("A", HOUR, "x");
    ask("A", HOUR.multipliedBy(2), "x");
    control.advance(Duration.ofMinutes(45));
    assertThat(ask("A", HOUR, "x")).isEqualTo("hit");
    assertThat(readings).hasSize(1);

    control.advance(Duration.ofMinutes(70));
    assertThat(states()).containsExactly("A[x] ready");
    assertThat(ask("A", HOUR.multipliedBy(2), "x")).isEqualTo("hit");
    assertThat(readings).hasSize(2);

    control.advance(Duration.ofMinutes(61));
    assertThat(ask("A", HOUR, "x")).contains("older than maxStaleness");
    control.advance(Duration.ofMinutes(61));
    CacheControl.await("the timer has freed the copy", () -> control.used() == 0);
    assertThat(readings).hasSize(3);
  }

  @Test
  void aCopyThatWouldBeTooOldTooSoonIsReadOnce() {
    readingTime = Duration.ofSeconds(3);
    ask("A", Duration.ofSeconds(2), "x");
    control.advance(Duration.ofSeconds(10));

    assertThat(ask("A", Duration.ofSeconds(5), "x")).contains("took 3000 ms", "raise maxStaleness");
    assertThat(readings).hasSize(1);
    ask("A", Duration.ofSeconds(6), "x");
    assertThat(readings).hasSize(2);
  }

  @Test
  void theReaderRestsAsLongAsItWorked() throws InterruptedException {
    readingTime = SECOND;
    ask("A", HOUR, "x");
    cache.find(request(CALLER, "B", HOUR, "x"));
    control.advance(SECOND.minusMillis(1));
    Thread.sleep(100);
    assertThat(readings).hasSize(1);

    control.advance(Duration.ofMillis(1));
    control.finishReading();
    assertThat(states()).containsExactly("A[x] ready", "B[x] ready");
  }

  @Test
  void callsThatCannotTrustACopyPayForANewOne() {
    readingTime = SECOND;
    ask("A", HOUR, "x");
    control.advance(SECOND);
    for (int expected : new int[] {1, 1, 2}) {
      var lease = (Lease) cache.find(request(CALLER, "A", HOUR, "x"));
      lease.end(false);
      lease.distrusted(Duration.ofMillis(400).toNanos());
      control.finishReading();
      assertThat(readings).hasSize(expected);
    }
  }

  @Test
  void aFailureIsLoggedOnceAndTriedAgainAfterEverLongerWaits() {
    broken = true;
    var attempts = new ArrayList<Integer>();
    for (int second = 0; second < 64; second++) {
      int before = readings.size();
      ask("A", HOUR, "x");
      if (readings.size() > before) {
        attempts.add(second);
      }
      control.advance(SECOND);
    }

    assertThat(attempts).containsExactly(0, 2, 6, 14, 30, 62);
    assertThat(log).singleElement().asString().contains("[A]", "out of order").hasLineCount(1);
    assertThat(ask("A", HOUR, "x")).contains("out of order", "again in");
    assertThat(states()).containsExactly("A[x] failed");
  }

  @Test
  void theCopyUsedLongestAgoMakesRoom() {
    limit(2.5);
    List.of("A", "B", "A", "C").forEach(type -> askLater(type, "x"));

    assertThat(states()).containsExactly("A[x] ready", "C[x] ready");
  }

  @Test
  void twoThatDoNotFitTogetherDoNotDisplaceEachOtherInTurn() {
    limit(1.5);
    for (int round = 0; round < 500; round++) {
      askLater("A", "x");
      askLater("B", "x");
    }
    assertThat(states()).containsExactly("B[x] ready", "A[x] failed");
    assertThat(readings).hasSizeLessThan(12);

    for (int round = 0; round < 2_400; round++) {
      askLater("A", "x");
    }
    assertThat(states()).containsExactly("A[x] ready");
  }

  @Test
  void aWiderCopyThatDoesNotFitDisplacesNothingAndTheNarrowOneIsStillRenewed() {
    limit(2.5);
    askLater("B", "x");
    askLater("A", "x");
    askLater("A", "y");
    assertThat(states()).containsExactly("B[x] ready", "A[x] ready", "A[x, y] failed");

    control.advance(Duration.ofMinutes(55));
    ask("A", HOUR, "x");
    assertThat(cache.list(CALLER))
        .filteredOn(copy -> copy.state().equals("ready"))
        .extracting(CopyStatus::age)
        .contains(Duration.ZERO);
  }

  @Test
  void aCopyThatCannotStandTwiceMakesRoomForItsRenewalOnceNoCallHoldsIt() {
    limit(1.5);
    ask("A", HOUR, "x");
    control.advance(Duration.ofMinutes(55));
    var running = (Lease) cache.find(request(CALLER, "A", HOUR, "x"));
    CacheControl.await("the old copy is gone", () -> states().equals(List.of("A[x] reading")));
    assertThat(control.used()).isBetween(PER_PROPERTY, PER_PROPERTY * 3 / 2);

    running.end(true);
    control.finishReading();
    assertThat(states()).containsExactly("A[x] ready");
    assertThat(log).isEmpty();
  }

  /** Takes so many properties' worth of memory. */
  private record Filler(int size) implements Derivation<String> {
    @Override
    public String derive(Copy copy, Budget budget) {
      budget.memory().reserve(size * PER_PROPERTY);
      return "derived";
    }
  }

  @Test
  void whatIsDerivedIsCountedWithItsCopyDisplacesNothingAndOutlivesARenewal() {
    limit(4.5);
    askLater("B", "x");
    askLater("A", "x");
    assertThat(Arrays.asList(derived(1), derived(2), derived(1), derived(2)))
        .containsExactly(null, null, "derived", null);
    assertThat(cache.list(CALLER))
        .extracting(copy -> copy.bytes() / PER_PROPERTY)
        .containsExactly(1L, 2L);

    control.advance(Duration.ofMinutes(55));
    ask("A", HOUR, "x");
    assertThat(readings).hasSize(3);
    assertThat(derived(1)).isEqualTo("derived");
  }

  private String derived(int size) {
    var lease = (Lease) cache.find(request(CALLER, "A", HOUR, "x"));
    String result = lease.derived(new Filler(size));
    lease.end(true);
    control.finishReading();
    return result;
  }

  @Test
  void atMostAHundredAreKnown() {
    control.holdReader();
    List<Lookup> all =
        IntStream.range(0, 130).mapToObj(i -> cache.find(request(CALLER, "T" + i, HOUR))).toList();

    assertThat(cache.list(CALLER)).hasSize(Cache.MOST_COPIES);
    assertThat(((Miss) all.get(129)).note()).contains("100 other copies");
    control.finishReading();
    askLater("new");
    assertThat(states()).hasSize(Cache.MOST_COPIES).contains("new[] ready");
  }

  @Test
  void aCopyThatIsClearedWhileItIsReadNeverServes() {
    control.holdReader();
    cache.find(request(CALLER, "A", HOUR, "x"));
    control.awaitHeldReader();

    assertThat(cache.clear("db")).isEqualTo(1);
    control.finishReading();
    assertThat(states()).isEmpty();
    assertThat(log).isEmpty();
  }

  @Test
  void theCopiesOfAStoppedDatabaseGo() {
    ask("A", HOUR, "x");
    available = false;

    CacheControl.await("the timer has freed the copy", () -> control.used() == 0);
  }

  @ParameterizedTest
  @CsvSource({"0, is 0", "plenty, is no size", "-5, is no size", "1k, is being read"})
  void thePropertyCanTurnItOff(String value, String note) {
    System.setProperty(HeapShare.PROPERTY, value);

    assertThat(ask("A", HOUR, "x")).contains(note);
    assertThat(control.used()).isZero();
  }

  private static void limit(double properties) {
    System.setProperty(HeapShare.PROPERTY, Long.toString((long) (properties * PER_PROPERTY)));
  }

  private List<String> states() {
    return cache.list(CALLER).stream()
        .map(copy -> copy.types().get(0) + copy.properties() + " " + copy.state())
        .toList();
  }

  private void askLater(String type, String... properties) {
    control.advance(SECOND);
    ask(type, HOUR, properties);
  }

  /** A whole call, and any reading that it starts. Returns "hit", or the note. */
  private String ask(String type, Duration maxStaleness, String... properties) {
    Lookup found = cache.find(request(CALLER, type, maxStaleness, properties));
    if (found instanceof Lease lease) {
      lease.end(true);
    }
    control.finishReading();
    return found instanceof Miss miss ? miss.note() : "hit";
  }

  private CopyRequest request(
      Caller caller, String type, Duration maxStaleness, String... properties) {
    var origin =
        new CopyRequest.Origin() {
          @Override
          public Copy read(List<String> names, Budget budget) {
            readings.add(type + names);
            budget.check();
            control.advance(readingTime);
            if (broken) {
              throw new IllegalStateException("the disk is\nout of order");
            }
            for (int part = 0; part < 10 * names.size(); part++) {
              budget.memory().reserve(PER_PROPERTY / 10);
            }
            return new CopyBuilder(names, budget).build(node -> Map.of());
          }

          @Override
          public boolean isAvailable() {
            return available;
          }

          @Override
          public void warn(String line) {
            log.add(line);
          }
        };
    return new CopyRequest(
        caller, List.of(type), Set.of(properties), maxStaleness.toNanos(), origin);
  }
}
