package convene.procedure.trust;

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

/** Finds the paths by which a source can trust some targets most. */
public class TrustProcedures extends Procedures {
  public static final Signature MFPB_HOSTP = Signature.search("trust.mfpbHostp", TrustQuery.keys());

  private static final String SOURCE = "Who asks: a node or an element id.";
  private static final String TARGETS =
      "Whom they might trust: nodes or element ids, one or a list.";

  @Procedure(name = "trust.mfpbHostp", mode = Mode.READ)
  @NotThreadSafe
  @Description(
      "The most trustworthy chains of introductions: the paths to each target that are best in"
          + " trust, intimacy and role together.")
  public Stream<TrustRow> mfpbHostp(
      @Name(value = "source", description = SOURCE) @Nullable Object source,
      @Name(value = "targets", description = TARGETS) @Nullable Object targets,
      @Name(value = "config", defaultValue = "{}", description = CONFIG)
          @Nullable Map<String, Object> config) {
    return rows(MFPB_HOSTP, config, call -> TrustCall.find(new Store(call), source, targets));
  }

  @Procedure(name = "trust.mfpbHostp.stats", mode = Mode.READ)
  @NotThreadSafe
  @Description("How the search of trust.mfpbHostp went, and why it has no answer if it has none.")
  public Stream<StatsRow> mfpbHostpStats(
      @Name(value = "source", description = SOURCE) @Nullable Object source,
      @Name(value = "targets", description = TARGETS) @Nullable Object targets,
      @Name(value = "config", defaultValue = "{}", description = CONFIG)
          @Nullable Map<String, Object> config) {
    return stats(MFPB_HOSTP, config, call -> TrustCall.find(new Store(call), source, targets));
  }
}
