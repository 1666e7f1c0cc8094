package convene.procedure.siot;

import convene.call.Procedures;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.procedure.Description;

/** A team with its seating. */
public record TeamRow(
    @Description(Procedures.RANK) long rank,
    @Description("Those with a seat, in the order of needs; then required nodes without one.")
        List<Node> members,
    @Description("A map of task, member and accuracy for each seat, in the order of needs.")
        List<Map<String, Object>> assignments,
    @Description("The sum of the seats' accuracies.") double accuracy,
    @Description("The sum of the members' costs; null without costProperty.") @Nullable Double cost,
    @Description(HaeRow.PATHS + " Empty without maxHops.") List<Path> paths,
    @Description(Procedures.OPTIMAL) boolean optimal,
    @Description("An accuracy, size or cost, as objective says, that no team of this rank beats.")
        @Nullable Double bound) {}
