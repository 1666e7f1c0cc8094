package convene.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import convene.search.Budget;
import convene.search.Budgets;
import convene.search.OutOfTime;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.dmfs.rfc5545.DateTime;
import org.dmfs.rfc5545.recur.RecurrenceRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuleTest {
  private static final LocalDateTime LONG_AGO = LocalDateTime.parse("1990-01-01T09:00");
  private static final LocalDateTime MONDAY = LocalDateTime.parse("2027-03-01T00:00");
  private static final List<String> DAYS =
      List.of(
          "DAILY",
          "DAILY;BYDAY=MO,FR",
          "DAILY;BYMONTH=1,3;BYMONTHDAY=1,-1,15",
          "WEEKLY",
          "WEEKLY;BYDAY=SU,TU,SA",
          "WEEKLY;BYDAY=SU,TU;WKST=SU",
          "WEEKLY;BYDAY=MO,TH;BYMONTH=2,12",
          "WEEKLY;BYDAY=MO,WE,FR;BYSETPOS=2",
          "MONTHLY",
          "MONTHLY;BYDAY=3MO,-1FR",
          "MONTHLY;BYMONTHDAY=31,-3",
          "MONTHLY;BYDAY=FR;BYMONTHDAY=13",
          "MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1,1",
          "YEARLY",
          "YEARLY;BYMONTH=3,10",
          "YEARLY;BYMONTH=11;BYDAY=4TH",
          "YEARLY;BYDAY=20MO",
          "YEARLY;BYYEARDAY=1,100,-1",
          "YEARLY;BYWEEKNO=1,20,-1;BYDAY=MO,SU",
          "YEARLY;BYWEEKNO=9");
  private static final List<String> TIMES =
      List.of("", "", ";BYHOUR=8,17", ";BYHOUR=23;BYMINUTE=0,45;BYSECOND=5,30");
  private static final List<String> WITHIN_A_DAY =
      List.of(
          "HOURLY",
          "HOURLY;BYDAY=MO,WE;BYMINUTE=10,40",
          "HOURLY;BYMINUTE=0,20,40;BYSETPOS=-2",
          "MINUTELY;BYHOUR=9,10;BYSECOND=0,30",
          "MINUTELY;BYMINUTE=0,1,2,3,4,5,6",
          "SECONDLY;BYMINUTE=7;BYSECOND=0,1,2,3,4,5,6");

  private record Text(Object value) implements Written {
    @Override
    public RuntimeException refuse(String expected) {
      return new UnsupportedOperationException(value + " must be " + expected);
    }

    @Override
    public String words() {
      return value.toString();
    }
  }

  @Test
  void anyWindowAgreesWithTheLibraryFollowingTheWholeRuleFromItsStart() throws Exception {
    var random = new Random(11);
    int filled = 0;
    for (int round = 0; round < 1500; round++) {
      boolean brief = round % 5 == 0;
      String rule =
          "FREQ="
              + (brief ? pick(random, WITHIN_A_DAY) : pick(random, DAYS) + pick(random, TIMES))
              + pick(random, List.of("", "", ";INTERVAL=2", ";INTERVAL=3", ";INTERVAL=5"));
      // Begin at an occurrence, as the RFC leaves any other start undefined.
      LocalDateTime seed = MONDAY.plusDays(random.nextInt(900)).plusSeconds(random.nextInt(86400));
      if (rule.contains("BYWEEKNO")) {
        seed = seed.withMonth(2);
        rule = rule.replaceAll(";INTERVAL=\\d", "");
      }
      LocalDateTime start = library(rule, seed, seed.plusYears(80), 1).get(0);
      int hours = brief ? 60 : 24 * 1200;
      LocalDateTime from = start.plusMinutes(random.nextInt(60 * hours) - 6L * hours);
      LocalDateTime to = from.plusMinutes(random.nextInt(60 * hours));
      String until = to.minusHours(hours / 4).withSecond(1).toString().replaceAll("[-:]", "");
      rule += pick(random, List.of("", ";COUNT=" + (1 + random.nextInt(200)), ";UNTIL=" + until));
      var expected = new TreeSet<>(library(rule, start, to, Integer.MAX_VALUE));
      expected.add(start);
      List<LocalDateTime> found = starts(rule, start, from, to, Budgets.unlimited());
      assertThat(found)
          .as("%s from %s, between %s and %s", rule, start, from, to)
          .isEqualTo(List.copyOf(expected.subSet(from, true, to, true)));
      filled += found.isEmpty() ? 0 : 1;
    }
    assertThat(filled).isGreaterThan(750);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FREQ=DAILY                                     | 7
          FREQ=DAILY;COUNT=13575                         | 2
          rrule:freq=weekly;byday=mo,tu;                 | 2
          FREQ=DAILY;UNTIL=20270303                      | 3
          FREQ=YEARLY;BYMONTHDAY=3                       | 1
          FREQ=SECONDLY;INTERVAL=2147483647              | 0
          FREQ=YEARLY;INTERVAL=2147483647;COUNT=1        | 0
          FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30            | 0
          FREQ=MONTHLY;BYMONTH=2;BYMONTHDAY=30;COUNT=3   | 0
          FREQ=SECONDLY;BYMONTH=2;BYMONTHDAY=30          | 0
          FREQ=MONTHLY;BYDAY=MO;BYSETPOS=6               | 0
          FREQ=DAILY;BYSECOND=60                         | 0
          """)
  void aRuleFromLongAgoTakesFewSteps(String rule, int occurrences) {
    assertThat(starts(rule, LONG_AGO, MONDAY, MONDAY.plusDays(7), Budgets.cutAtStep(60)))
        .hasSize(occurrences);
  }

  /** The library alone gives up on each of these. */
  @Test
  void occurrencesAreFoundAcrossLongGaps() {
    String leapMonday = "FREQ=DAILY;BYMONTH=2;BYMONTHDAY=29;BYDAY=MO";
    assertThat(starts(leapMonday, LONG_AGO, MONDAY, MONDAY.plusYears(90), Budgets.unlimited()))
        .extracting(LocalDateTime::getYear)
        .containsExactly(2044, 2072, 2112);
    String oneHour = "FREQ=SECONDLY;BYHOUR=9;BYDAY=WE";
    assertThat(starts(oneHour, LONG_AGO, MONDAY, MONDAY.plusDays(7), Budgets.unlimited()))
        .hasSize(3600);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FREQ=SECONDLY",
        "FREQ=SECONDLY;INTERVAL=2;BYSECOND=1",
        "FREQ=SECONDLY;BYHOUR=3;COUNT=2000000000",
        "FREQ=MINUTELY;BYSECOND=1;BYSETPOS=2"
      })
  void aLongExpansionCanBeStopped(String rule) {
    assertThatThrownBy(
            () -> starts(rule, LONG_AGO, MONDAY, MONDAY.plusYears(90), Budgets.cutAtStep(5000)))
        .isInstanceOf(OutOfTime.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "every monday",
        "BYDAY=MO",
        "FREQ=FORTNIGHTLY",
        "FREQ=DAILY;INTERVAL=0",
        "FREQ=DAILY;COUNT=2;UNTIL=20270101",
        "FREQ=DAILY;UNTIL=20271345",
        "FREQ=WEEKLY;BYDAY=XX",
        "FREQ=WEEKLY;BYDAY=",
        "FREQ=WEEKLY;BYDAI=MO",
        "FREQ=YEARLY;BYMONTH=13",
        "FREQ=YEARLY;BYMONTH=0",
        "FREQ=YEARLY;BYMONTH=MAY",
        "FREQ=YEARLY;RSCALE=GREGORIAN",
        "RSCALE=GREGORIAN;SKIP=FORWARD",
        "FREQ=DAILY;_SANITY_FILTER=1"
      })
  void whatIsNoRuleIsRefused(String rule) {
    assertThatThrownBy(() -> Rule.of(new Text(rule), MONDAY, false))
        .hasMessageContaining(rule + " must be an RFC 5545 rule");
  }

  @ParameterizedTest
  @CsvSource({
    "2027-03-28T00:00+01:00, 2027-03-28T03:30+02:00",
    "2027-10-31T00:00+02:00, 2027-10-31T02:30+02:00"
  })
  void aSkippedHourMovesOnAndARepeatedOneIsTheFirst(ZonedDateTime from, ZonedDateTime expected) {
    var window = new Window(from, from.plusHours(12));
    var taken = new Stretches(window, Budgets.unlimited());
    series("FREQ=DAILY", Duration.ofMinutes(10)).addTo(taken, any -> false, Budgets.unlimited());
    var gaps = new ArrayList<Long>();
    taken.forEachGap((start, end) -> gaps.addAll(List.of(start, end)));
    assertThat(gaps)
        .containsExactly(
            0L, window.since(expected), window.since(expected.plusMinutes(10)), window.length());
  }

  @Test
  void onlySeparateOccurrencesCountForTheLimit() {
    var from = ZonedDateTime.parse("2027-03-01T00:00Z");
    var taken = new Stretches(new Window(from, from.plusDays(12)), Budgets.unlimited());
    series("FREQ=SECONDLY", Duration.ofSeconds(1)).addTo(taken, any -> false, Budgets.unlimited());
    assertThat(taken.size()).isEqualTo(1);
    taken.reset(taken.window());
    Series flicker = series("FREQ=SECONDLY", Duration.ofMillis(1));
    assertThatThrownBy(() -> flicker.addTo(taken, any -> false, Budgets.unlimited()))
        .hasMessageContaining("at most 1000000 separate occurrences");
  }

  private static Series series(String rule, Duration length) {
    var first = ZonedDateTime.parse("2027-01-01T02:30+01:00[Europe/Berlin]");
    return new Series(
        new Text(rule), first.toLocalDateTime(), first, false, new Span(0, 0, length));
  }

  private static List<LocalDateTime> starts(
      String rule, LocalDateTime start, LocalDateTime from, LocalDateTime to, Budget budget) {
    var found = new ArrayList<LocalDateTime>();
    Rule.of(new Text(rule), start, false).forEach(from, to, budget, found::add);
    return found;
  }

  private static List<LocalDateTime> library(
      String rule, LocalDateTime start, LocalDateTime to, int most) throws Exception {
    var all =
        new RecurrenceRule(rule)
            .iterator(
                new DateTime(
                    start.getYear(),
                    start.getMonthValue() - 1,
                    start.getDayOfMonth(),
                    start.getHour(),
                    start.getMinute(),
                    start.getSecond()));
    var found = new ArrayList<LocalDateTime>();
    while (all.hasNext() && found.size() < most) {
      var next = LocalDateTime.ofEpochSecond(all.nextMillis() / 1000, 0, ZoneOffset.UTC);
      if (next.isAfter(to)) {
        break;
      }
      found.add(next);
    }
    return found;
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
