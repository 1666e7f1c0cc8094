package convene.procedure.siot;

import convene.call.Procedures;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.procedure.Description;

/** A team whose members are each linked to enough of the others. */
public record RassRow(
    @Description(Procedures.RANK) long rank,
    @Description(HaeRow.MEMBERS) List<Node> members,
    @Description(HaeRow.ACCURACY) double accuracy,
    @Description(HaeRow.TASK_ACCURACY) List<Double> taskAccuracy,
    @Description("Each link among the members.") List<Path> paths,
    @Description("The fewest links that a member has to the others.") long minDegree,
    @Description(Procedures.OPTIMAL) boolean optimal,
    @Description(Procedures.BOUND) @Nullable Double bound) {}
