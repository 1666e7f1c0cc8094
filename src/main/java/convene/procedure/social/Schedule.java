package convene.procedure.social;

import convene.database.Call;
import convene.database.Relationships;
import convene.solver.group.Availability;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The way in which a database stores when people are free. */
sealed interface Schedule permits SlotSchedule, CalendarSchedule {

  static Schedule of(Call call, @Nullable Object duration) {
    return call.config().has(CalendarSchedule.CALENDAR)
        ? new CalendarSchedule(call, duration)
        : new SlotSchedule(call, duration);
  }

  /** The relationships from people to their calendar entries, if there are such. */
  default @Nullable Relationships entries() {
    return null;
  }

  /** The periods that suit a person, as {@link Availability} keeps them. */
  long[] starts(Node person);

  /** Any two periods whose numbers differ by less than this overlap, and end in their order. */
  long periodSlots();

  Object startTime(long period);

  Object endTime(long period);

  /** The period that is looked for, in words. */
  String wanted();
}
