package convene.procedure.social;

import convene.call.Procedures;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.procedure.Description;

/** A group to invite. */
public record SgqRow(
    @Description(Procedures.RANK) long rank,
    @Description(SgqRow.MEMBERS) List<Node> members,
    @Description(SgqRow.TOTAL_DISTANCE) double totalDistance,
    @Description(SgqRow.DISTANCES) List<Double> distances,
    @Description(SgqRow.PATHS) List<Path> paths,
    @Description(Procedures.OPTIMAL) boolean optimal,
    @Description(Procedures.BOUND) @Nullable Double bound,
    @Description(SgqRow.STRANGERS) long strangers) {
  static final String MEMBERS = "The initiator, then the guests, nearest first.";
  static final String TOTAL_DISTANCE = "The sum of the members' distances from the initiator.";
  static final String DISTANCES = "Each member's distance, in the order of members.";
  static final String STRANGERS = "The most other members to whom any member has no link.";
  static final String PATHS = "The route to each guest, then each link among the members.";
}
