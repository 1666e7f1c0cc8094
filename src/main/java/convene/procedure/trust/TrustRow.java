package convene.procedure.trust;

import convene.call.Procedures;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.procedure.Description;

/** A chain of introductions to one target. */
public record TrustRow(
    @Description(Procedures.RANK) long rank,
    @Description("The target that the path leads to.") Node target,
    @Description("The path from the source; nobody is on it twice.") @Nullable Path path,
    @Description("The weighted sum of trust, intimacy and role.") double utility,
    @Description("The product of the path's trusts; null if not read.") @Nullable Double trust,
    @Description("The product of its intimacies; null if not read.") @Nullable Double intimacy,
    @Description("The mean role of the people in between; null if not read.") @Nullable Double role,
    @Description(Procedures.OPTIMAL) boolean optimal,
    @Description(Procedures.BOUND) @Nullable Double bound,
    @Description(Procedures.LINKS) List<Map<String, Object>> links) {}
