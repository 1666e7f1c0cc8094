package convene.procedure.social;

import convene.call.Keys;
import convene.call.Procedures;
import convene.call.Signature;
import convene.call.StatsRow;
import convene.store.Store;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/**
 * Finds the people nearest to an initiator who know each other well enough, and a time for them.
 */
public class SocialProcedures extends Procedures {
  static final Signature SGQ =
      Signature.search(
          "social.sgq",
          SocialQuery.LINK_TYPES,
          Keys.THROUGH,
          Keys.MIN_SHARED,
          Keys.WEIGHT_PROPERTY,
          SocialQuery.WEIGHT_MEANING,
          SocialQuery.RADIUS,
          SocialQuery.MAX_STRANGERS,
          Keys.REQUIRED_NODES,
          Keys.TOP_K);
  static final Signature STGQ =
      SGQ.extend(
          "social.stgq",
          Keys.FROM,
          Keys.TO,
          SlotSchedule.AVAILABILITY,
          Calendar.KEY,
          Periods.SLOT_LENGTH,
          WorkingHours.KEY,
          CalendarSchedule.ZONE,
          Keys.TIME_UNIT);

  private static final String INITIATOR = "Who invites: a node or an element id.";
  private static final String SIZE = "How many people meet, the initiator among them; at least 2.";
  private static final String DURATION =
      "How long they meet: a number of slots, or a DURATION with calendar or workingHours.";

  @Procedure(name = "social.sgq", mode = Mode.READ)
  @NotThreadSafe
  @Description("The group nearest to the initiator in which nobody has too many strangers.")
  public Stream<SgqRow> sgq(
      @Name(value = "initiator", description = INITIATOR) @Nullable Object initiator,
      @Name(value = "size", description = SIZE) @Nullable Number size,
      @Name(value = "config", defaultValue = "{}", description = CONFIG)
          @Nullable Map<String, Object> config) {
    return rows(SGQ, config, call -> SocialCall.anyTime(new Store(call), initiator, size));
  }

  @Procedure(name = "social.sgq.stats", mode = Mode.READ)
  @NotThreadSafe
  @Description("How the search of social.sgq went, and why it has no answer if it has none.")
  public Stream<StatsRow> sgqStats(
      @Name(value = "initiator", description = INITIATOR) @Nullable Object initiator,
      @Name(value = "size", description = SIZE) @Nullable Number size,
      @Name(value = "config", defaultValue = "{}", description = CONFIG)
          @Nullable Map<String, Object> config) {
    return stats(SGQ, config, call -> SocialCall.anyTime(new Store(call), initiator, size));
  }

  @Procedure(name = "social.stgq", mode = Mode.READ)
  @NotThreadSafe
  @Description(
      "As social.sgq, among the groups with a period in which all are free; and that period.")
  public Stream<StgqRow> stgq(
      @Name(value = "initiator", description = INITIATOR) @Nullable Object initiator,
      @Name(value = "size", description = SIZE) @Nullable Number size,
      @Name(value = "duration", description = DURATION) @Nullable Object duration,
      @Name(value = "config", defaultValue = "{}", description = CONFIG)
          @Nullable Map<String, Object> config) {
    return rows(
        STGQ, config, call -> SocialCall.whenFree(new Store(call), initiator, size, duration));
  }

  @Procedure(name = "social.stgq.stats", mode = Mode.READ)
  @NotThreadSafe
  @Description("How the search of social.stgq went, and why it has no answer if it has none.")
  public Stream<StatsRow> stgqStats(
      @Name(value = "initiator", description = INITIATOR) @Nullable Object initiator,
      @Name(value = "size", description = SIZE) @Nullable Number size,
      @Name(value = "duration", description = DURATION) @Nullable Object duration,
      @Name(value = "config", defaultValue = "{}", description = CONFIG)
          @Nullable Map<String, Object> config) {
    return stats(
        STGQ, config, call -> SocialCall.whenFree(new Store(call), initiator, size, duration));
  }
}
