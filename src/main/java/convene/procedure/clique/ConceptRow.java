package convene.procedure.clique;

import java.util.List;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;

/** One formal concept. */
public record ConceptRow(
    @Description("The nodes that are, or are linked to, each node of the intent.")
        List<Node> extent,
    @Description("The nodes that are, or are linked to, each node of the extent.")
        List<Node> intent,
    @Description("True if extent and intent are the same, and so a maximal clique.")
        boolean equiconcept) {}
