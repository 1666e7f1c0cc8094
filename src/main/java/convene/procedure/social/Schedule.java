package convene.procedure.social;

import convene.solver.group.Availability;
import convene.store.Store;
import convene.store.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The way in which a database stores when people are free. */
sealed interface Schedule permits SlotSchedule, CalendarSchedule {

  static Schedule of(Store store, @Nullable Object duration) {
    return store.config().has(Calendar.KEY) || store.config().has(WorkingHours.KEY)
        ? new CalendarSchedule(store, duration)
        : new SlotSchedule(store, duration);
  }

  /** The types of the relationships from people to their calendar entries. */
  default List<Types> entryTypes() {
    return List.of();
  }

  /** The periods that suit a person, as {@link Availability} keeps them. */
  long[] starts(Node person);

  /** Whether a person is free throughout a period, as their data says now. */
  boolean suits(Node person, long period);

  /** Any two periods whose numbers differ by less than this overlap, and end in their order. */
  long periodSlots();

  Object startTime(long period);

  Object endTime(long period);

  /** The period that is looked for, in words. */
  String wanted();
}
