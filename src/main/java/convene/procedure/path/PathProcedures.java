package convene.procedure.path;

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
import org.neo4j.procedure.Procedure;

/** The {@code path} namespace. */
public class PathProcedures extends Procedures {
  static final Signature TMC_KCP =
      Signature.search(
          "path.tmcKcp",
          PathKeys.TYPES,
          Keys.ORIENTATION,
          Keys.WEIGHT_PROPERTY,
          PathKeys.CONSTRAINTS,
          PathKeys.DEPARTURE,
          PathKeys.ARRIVAL,
          PathKeys.DURATION,
          Keys.FROM,
          Keys.TO,
          PathKeys.MAX_TRAVEL_TIME,
          PathKeys.MAX_HOPS,
          PathKeys.MIN_TRANSFER_TIME,
          PathKeys.TRIP,
          PathKeys.TIMETABLE,
          PathKeys.LOCATION);

  private static final String SOURCES = "Where routes may start: nodes or element ids, or one.";
  private static final String TARGETS = "Where routes may end: nodes or element ids, or one.";
  private static final String K = "The most (source, target) pairs to return; at least 1.";

  @Procedure(name = "path.tmcKcp", mode = Mode.READ)
  @Description(
      "The k (source, target) pairs with the shortest routes that keep a timetable and budgets.")
  public Stream<PairRow> tmcKcp(
      @Name(value = "sources", description = SOURCES) @Nullable Object sources,
      @Name(value = "targets", description = TARGETS) @Nullable Object targets,
      @Name(value = "k", description = K) @Nullable Number k,
      @Name(value = "config", defaultValue = "{}", description = CONFIG)
          @Nullable Map<String, Object> config) {
    return rows(TMC_KCP, config, call -> PairQuestion.ask(new Store(call), sources, targets, k));
  }

  @Procedure(name = "path.tmcKcp.stats", mode = Mode.READ)
  @Description("Runs path.tmcKcp and reports how its search went, or why it has no answer.")
  public Stream<StatsRow> tmcKcpStats(
      @Name(value = "sources", description = SOURCES) @Nullable Object sources,
      @Name(value = "targets", description = TARGETS) @Nullable Object targets,
      @Name(value = "k", description = K) @Nullable Number k,
      @Name(value = "config", defaultValue = "{}", description = CONFIG)
          @Nullable Map<String, Object> config) {
    return stats(TMC_KCP, config, call -> PairQuestion.ask(new Store(call), sources, targets, k));
  }
}
