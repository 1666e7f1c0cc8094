package convene.procedure.social;

import convene.call.Procedures;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.procedure.Description;

/** A group to invite, and when. */
public record StgqRow(
    @Description(Procedures.RANK) long rank,
    @Description(SgqRow.MEMBERS) List<Node> members,
    @Description(SgqRow.TOTAL_DISTANCE) double totalDistance,
    @Description(SgqRow.DISTANCES) List<Double> distances,
    @Description(SgqRow.PATHS) List<Path> paths,
    @Description("The start of the group's earliest period: a slot number or a time.")
        Object startTime,
    @Description(StgqRow.END_TIME) Object endTime,
    @Description(Procedures.OPTIMAL) boolean optimal,
    @Description(Procedures.BOUND) @Nullable Double bound,
    @Description(SgqRow.STRANGERS) long strangers) {
  static final String END_TIME = "startTime plus the duration; the period excludes it.";
}
