package convene.procedure.clique;

import java.util.List;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;

/** One maximal clique. */
public record CliqueRow(@Description("The nodes of a maximal clique.") List<Node> members) {}
