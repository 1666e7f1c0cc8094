package convene.time;

import convene.search.Budget;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.time.temporal.WeekFields;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dmfs.rfc5545.DateTime;
import org.dmfs.rfc5545.Weekday;
import org.dmfs.rfc5545.recur.Freq;
import org.dmfs.rfc5545.recur.InvalidRecurrenceRuleException;
import org.dmfs.rfc5545.recur.RecurrenceRule;
import org.dmfs.rfc5545.recur.RecurrenceRule.Part;
import org.dmfs.rfc5545.recur.RecurrenceRule.WeekdayNum;
import org.dmfs.rfc5545.recur.RecurrenceRuleIterator;
import org.jspecify.annotations.Nullable;

/**
 * The days that a rule selects, from lib-recur.
 *
 * <p>A call into that library cannot be stopped, and lists a whole period. So it gets only the
 * parts that select days, with an interval of 1: then a period has at most a year of days, and a
 * search that finds nothing is given up after a bounded number of steps.
 */
final class RuleDays {
  static final LocalDate FIRST = LocalDate.of(1, 1, 1);

  /** lib-recur gives up only after 4,320 days or 1,000 months in vain, which is longer. */
  private static final int YEARS_SEARCHED = 10;

  private static final int DAY_WORK = 256;
  private static final List<Part> NUMBERED =
      List.of(Part.BYMONTH, Part.BYWEEKNO, Part.BYYEARDAY, Part.BYMONTHDAY);

  private final Freq frequency;
  private final WeekFields weeks;
  private final RecurrenceRule days;

  RuleDays(RecurrenceRule rule, LocalDate start) throws InvalidRecurrenceRuleException {
    frequency = rule.getFreq();
    weeks = WeekFields.of(DayOfWeek.SUNDAY.plus(weekdays().indexOf(rule.getWeekStart())), 4);
    boolean byCalendar = frequency == Freq.YEARLY || frequency == Freq.MONTHLY;
    days =
        new RecurrenceRule(byCalendar ? frequency : Freq.DAILY, RecurrenceRule.RfcMode.RFC5545_LAX);
    days.setWeekStart(rule.getWeekStart());
    for (Part part : NUMBERED) {
      if (rule.hasPart(part)) {
        days.setByPart(part, rule.getByPart(part).stream().distinct().toList());
      }
    }
    if (rule.hasPart(Part.BYDAY)) {
      var distinct = new TreeSet<WeekdayNum>(Comparator.comparing(WeekdayNum::toString));
      distinct.addAll(rule.getByDayPart());
      days.setByDayPart(List.copyOf(distinct));
    }
    fillIn(start, byCalendar);
  }

  /** The number of the year, month or week that holds a day; for shorter periods, of the day. */
  long period(LocalDate day) {
    return switch (frequency) {
      case YEARLY -> days.hasPart(Part.BYWEEKNO) ? day.get(weeks.weekBasedYear()) : day.getYear();
      case MONTHLY -> ChronoUnit.MONTHS.between(FIRST, day);
      case WEEKLY -> Math.floorDiv(periodStart(day).toEpochDay(), 7);
      default -> day.toEpochDay();
    };
  }

  /** Visits the days of all periods from that of one day to that of another, while it is true. */
  void forEach(LocalDate first, LocalDate last, Budget budget, Predicate<LocalDate> visitor) {
    LocalDate seed = periodStart(first).isBefore(FIRST) ? FIRST : periodStart(first);
    long lastPeriod = period(last);
    LocalDate reached = seed.minusDays(1);
    while (period(seed) <= lastPeriod) {
      RecurrenceRuleIterator found = open(seed);
      for (boolean more = found != null; found != null && more; more = advance(found)) {
        budget.spend(DAY_WORK);
        DateTime next = found.peekDateTime();
        var day = LocalDate.of(next.getYear(), next.getMonth() + 1, next.getDayOfMonth());
        if (period(day) > lastPeriod || (day.isAfter(reached) && !visitor.test(day))) {
          return;
        }
        reached = day.isAfter(reached) ? day : reached;
      }
      budget.check();
      seed = (reached.isAfter(seed) ? reached : seed).plusYears(YEARS_SEARCHED).withDayOfYear(1);
    }
  }

  /** Writes out what a rule takes from its start, so that it can be taken up at any other day. */
  private void fillIn(LocalDate start, boolean byCalendar) throws InvalidRecurrenceRuleException {
    boolean anyMonth = frequency == Freq.YEARLY && !days.hasPart(Part.BYMONTH);
    if (Stream.of(Part.BYYEARDAY, Part.BYMONTHDAY, Part.BYDAY).anyMatch(days::hasPart)) {
      if (anyMonth && days.hasPart(Part.BYMONTHDAY) && !days.hasPart(Part.BYYEARDAY)) {
        // lib-recur would keep to the month in which it is started.
        days.setByPart(Part.BYYEARDAY, IntStream.rangeClosed(1, 366).boxed().toList());
      }
    } else if (frequency == Freq.WEEKLY || days.hasPart(Part.BYWEEKNO)) {
      Weekday weekday = weekdays().get(start.getDayOfWeek().getValue() % 7);
      days.setByDayPart(List.of(new WeekdayNum(0, weekday)));
    } else if (byCalendar) {
      days.setByPart(Part.BYMONTHDAY, start.getDayOfMonth());
      if (anyMonth) {
        days.setByPart(Part.BYMONTH, start.getMonthValue() - 1);
      }
    }
  }

  /** No later than the start of the day's period. A numbered week can begin in the year before. */
  private LocalDate periodStart(LocalDate day) {
    return switch (frequency) {
      case YEARLY -> LocalDate.of((int) period(day) - (days.hasPart(Part.BYWEEKNO) ? 1 : 0), 1, 1);
      case MONTHLY -> day.withDayOfMonth(1);
      case WEEKLY -> day.with(TemporalAdjusters.previousOrSame(weeks.getFirstDayOfWeek()));
      default -> day;
    };
  }

  /** Null if the library gives up. */
  private @Nullable RecurrenceRuleIterator open(LocalDate seed) {
    try {
      return days.iterator(
          new DateTime(seed.getYear(), seed.getMonthValue() - 1, seed.getDayOfMonth()));
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  /** False if the library gives up. */
  private static boolean advance(RecurrenceRuleIterator found) {
    try {
      found.skip(1);
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** From Sunday on. */
  private static List<Weekday> weekdays() {
    return List.of(Weekday.values());
  }
}
