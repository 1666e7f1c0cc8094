package convene.procedure.clique;

import convene.call.Procedures;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;

/** One clique of a cover. */
public record CoverRow(
    @Description(Procedures.RANK) long rank,
    @Description("The nodes of a maximal clique.") List<Node> members,
    @Description("How many members no earlier row has; at least 1.") long gain,
    @Description("How many nodes this row and the earlier ones have.") long coverage,
    @Description(Procedures.OPTIMAL) boolean optimal,
    @Description("A total coverage that no k cliques can beat; null if the algorithm has none.")
        @Nullable Double bound) {}
