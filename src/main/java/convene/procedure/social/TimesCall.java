package convene.procedure.social;

import convene.call.Reply;
import convene.call.Words;
import convene.search.Outcome;
import convene.solver.group.Availability;
import convene.solver.social.Attendance;
import convene.store.Nodes;
import convene.store.Store;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers {@code social.times}. */
record TimesCall(Store store, TimesQuery query, Schedule schedule) {
  static Reply<Long, TimesRow> find(
      Store store, @Nullable Object people, @Nullable Object duration) {
    return new TimesCall(store, TimesQuery.parse(store, people), Schedule.of(store, duration))
        .solve();
  }

  private Reply<Long, TimesRow> solve() {
    int[] needed = store.numbers(query.needed());
    int[] optional = store.numbersInGraph(query.optional());
    if (needed.length == 0) {
      return Reply.impossible("people is empty; name at least one person who must come");
    }
    for (int person = 0; person < needed.length; person++) {
      if (needed[person] == Nodes.OUTSIDE) {
        return Reply.impossible(Nodes.ruledOut(name(person)));
      }
    }
    TimesReader people = store.read(() -> new TimesReader(store, schedule, needed, optional));
    store.budget().phase("searching periods");
    var attendance = new Attendance(people.availability, needed.length, store.budget());
    Outcome<Long> outcome = attendance.best(query.topK(), schedule::firstAfter);
    if (outcome.status() == Outcome.Status.INFEASIBLE) {
      outcome = outcome.because(reason(attendance));
    }
    return new Reply<>(outcome, people.new Rows(outcome.answers())::row, this::advice);
  }

  private String reason(Attendance attendance) {
    if (schedule instanceof CalendarSchedule calendars && calendars.windowIsTooShort()) {
      return Diagnosis.SHORT_WINDOW;
    }
    if (query.needed().size() == 1) {
      return name(0) + " is never free for " + schedule.wanted();
    }
    return "the %d people are never all free for %s"
            .formatted(query.needed().size(), schedule.wanted())
        + attendance
            .nearMiss()
            .map(
                miss ->
                    ". Without %s the others could start at %s; move that person to optionalNodes"
                        .formatted(name(miss.person()), schedule.startTime(miss.period())))
            .orElse(", even without any one of them");
  }

  /** Asks again without the slots, and then without the entries too. */
  private String advice() {
    if (!(schedule instanceof CalendarSchedule calendars) || calendars.windowIsTooShort()) {
      return "";
    }
    Optional<Long> start = firstOffGrid(calendars, true);
    if (start.isPresent()) {
      return ". For all of them, " + Diagnosis.onlyTheGrid(calendars.timeOffGrid(start.get()));
    }
    return calendars.hasWorkingHours() && firstOffGrid(calendars, false).isEmpty()
        ? ". For all of them, " + Diagnosis.NO_HOURS
        : "";
  }

  private Optional<Long> firstOffGrid(CalendarSchedule calendars, boolean withEntries) {
    long[][] starts = new long[query.needed().size()][];
    for (int person = 0; person < starts.length; person++) {
      starts[person] = calendars.startsOffGrid(query.needed().get(person), withEntries);
      store.budget().memory().reserveArray(starts[person].length + 1L, Long.BYTES);
    }
    return new Attendance(new Availability(starts), starts.length, store.budget()).earliest();
  }

  private String name(int person) {
    return Words.show(query.needed().get(person));
  }
}
