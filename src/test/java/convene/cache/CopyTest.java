package convene.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import convene.search.Budget;
import convene.search.Budgets;
import convene.search.CountingHost;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CopyTest {
  @Property(tries = 200, seed = "1")
  void packedValuesOfEveryWidthComeBack(@ForAll long seed) {
    var random = new Random(seed);
    long base = random.nextLong();
    int shift = random.nextInt(65);
    long[] values =
        random
            .longs(random.nextInt(3_000))
            .map(value -> shift == 64 ? base : base + (value >> shift))
            .toArray();
    var builder = new PackedLongs.Builder(Budgets.unlimited().memory());
    Arrays.stream(values).forEach(builder::add);
    PackedLongs packed = builder.build();

    assertThat(IntStream.range(0, packed.size()).mapToLong(packed::get).toArray())
        .isEqualTo(values);
  }

  @Test
  void aColumnKeepsEachValueAndItsClass() {
    Object[] values = {
      7L,
      7.0,
      7,
      7f,
      (short) 7,
      -0.0,
      Double.NaN,
      Long.MIN_VALUE,
      null,
      true,
      "7",
      '7',
      new long[] {7},
      new double[] {7},
      new String[] {"7"},
      LocalTime.NOON,
      ZonedDateTime.parse("2027-03-01T08:00Z"),
      ZonedDateTime.parse("2027-03-01T09:00+01:00"),
      new String("7"),
      new long[] {7}
    };
    var builder = new Column.Builder(Budgets.unlimited().memory());
    Arrays.stream(values).forEach(builder::add);
    Column column = builder.build();

    assertThat(IntStream.range(0, values.length).mapToObj(column::get).toArray()).isEqualTo(values);
    assertThat(column.get(18)).isSameAs(column.get(10));
    assertThat(column.get(19)).isSameAs(column.get(12));
  }

  /** The ids are consecutive, or come in ascending runs as from a scan type by type. */
  @Property(tries = 200, seed = "1")
  void eachNodeListsItsRelationshipsByDescendingId(@ForAll long seed) {
    record Link(long id, long start, long end, int type) {}
    var random = new Random(seed);
    int step = List.of(1, 3, 1_000).get(random.nextInt(3));
    int types = 1 + random.nextInt(4);
    List<Link> links =
        IntStream.range(0, random.nextInt(1_500))
            .mapToObj(
                i ->
                    new Link(
                        7 + (long) step * i,
                        step * (1L + random.nextInt(9)),
                        step * (1L + random.nextInt(9)),
                        random.nextInt(types)))
            .toList();
    var builder = new CopyBuilder(List.of("own"), Budgets.unlimited());
    links.stream()
        .sorted(Comparator.comparingInt(Link::type))
        .forEach(
            link -> builder.add(link.id, link.start, link.end, "R" + link.type, new Object[1]));

    Copy copy = builder.build(node -> Map.of("own", node));

    for (long node : LongStream.rangeClosed(0, 10).map(i -> step * i).toArray()) {
      Function<Predicate<Link>, List<Long>> ids =
          which ->
              links.stream().filter(which).map(Link::id).sorted(Comparator.reverseOrder()).toList();
      assertThat(list(copy, node, Copy.LEAVING)).isEqualTo(ids.apply(link -> link.start == node));
      assertThat(list(copy, node, Copy.ARRIVING)).isEqualTo(ids.apply(link -> link.end == node));
      assertThat(list(copy, node, Copy.LEAVING | Copy.ARRIVING))
          .isEqualTo(ids.apply(link -> link.start == node || link.end == node));
    }
    for (Link link : links) {
      assertThat(copy.id(copy.relationship(link.id))).isEqualTo(link.id);
      assertThat(copy.nodeColumn("own").get(copy.node(link.end))).isEqualTo(link.end);
    }
    assertThat(copy.relationship(6)).isEqualTo(Copy.ABSENT);
    assertThat(copy.relationship(7 + (long) step * links.size())).isEqualTo(Copy.ABSENT);
  }

  /** An id that is reused during a scan comes twice. */
  @Test
  void anIdThatComesTwiceHidesNoOther() {
    var builder = new CopyBuilder(List.of(), Budgets.unlimited());
    LongStream.of(5, 6, 7, 8, 6).forEach(id -> builder.add(id, 1, 2, "R", new Object[0]));
    Copy copy = builder.build(node -> Map.of());

    assertThat(LongStream.of(5, 6, 7, 8).map(id -> copy.id(copy.relationship(id))))
        .containsExactly(5L, 6L, 7L, 8L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "float", "mixed", "text", "datetime"})
  void theCountedBytesAreThoseOfTheHeap(String kind) {
    int count = 600_000;
    var host = new CountingHost();
    long before = usedHeap();
    Copy copy = random(count, kind, host);
    long real = usedHeap() - before;
    Reference.reachabilityFence(copy);

    assertThat(host.bytes).isCloseTo(real, withinPercentage(20));
    if (!kind.matches("text|datetime")) {
      assertThat(host.bytes).isLessThanOrEqualTo((2 * 16 + (kind.equals("none") ? 0L : 8)) * count);
    }
  }

  private static Copy random(int count, String kind, CountingHost host) {
    var random = new Random(1);
    var budget = new Budget(host, Long.MAX_VALUE);
    var builder = new CopyBuilder(kind.equals("none") ? List.of() : List.of("value"), budget);
    var start = ZonedDateTime.parse("2027-03-01T08:00Z");
    for (int i = 0; i < count; i++) {
      Object value =
          switch (kind) {
            case "float" -> random.nextGaussian();
            case "mixed" ->
                i % 3 == 0 ? null : i % 3 == 1 ? (Object) random.nextLong() : (Object) 0.5;
            case "text" -> "trip " + random.nextInt(count / 2);
            default -> ZonedDateTime.ofInstant(start.toInstant().plusSeconds(i), start.getZone());
          };
      builder.add(
          random.nextLong() >>> 1,
          random.nextInt(count / 20),
          random.nextInt(count / 20),
          "R",
          kind.equals("none") ? new Object[0] : new Object[] {value});
    }
    Copy copy = builder.build(node -> Map.of());
    budget.memory().trim();
    return copy;
  }

  private static long usedHeap() {
    System.gc();
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  private static List<Long> list(Copy copy, long id, int directions) {
    int node = copy.node(id);
    return IntStream.range(copy.firstEntry(node), copy.endEntry(node))
        .map(entry -> copy.relationshipAt(entry, directions))
        .filter(relationship -> relationship != Copy.ABSENT)
        .mapToObj(copy::id)
        .toList();
  }
}
