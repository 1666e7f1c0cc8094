package convene.procedure.siot;

import convene.call.Procedures;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.procedure.Description;

/** A team whose members are within a hop limit of each other. */
public record HaeRow(
    @Description(Procedures.RANK) long rank,
    @Description(HaeRow.MEMBERS) List<Node> members,
    @Description(HaeRow.ACCURACY) double accuracy,
    @Description(HaeRow.TASK_ACCURACY) List<Double> taskAccuracy,
    @Description(HaeRow.PATHS) List<Path> paths,
    @Description("The most hops between two members.") long diameter,
    @Description(Procedures.OPTIMAL) boolean optimal,
    @Description(Procedures.BOUND) @Nullable Double bound) {
  static final String PATHS = "A shortest route between each two members.";
  static final String MEMBERS = "The chosen objects, the most accurate first.";
  static final String ACCURACY = "The sum of the members' accuracies on the tasks.";
  static final String TASK_ACCURACY = "That sum for each task, in the order of tasks.";
}
