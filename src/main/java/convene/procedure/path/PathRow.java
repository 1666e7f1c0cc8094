package convene.procedure.path;

import convene.call.Procedures;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.procedure.Description;

/** A source and a target, with the route between them. */
public record PathRow(
    @Description(Procedures.RANK) long rank,
    @Description("The node where the route starts.") Node source,
    @Description("The node where the route ends.") Node target,
    @Description("What the objective measures; by default the length of the route.")
        double totalCost,
    @Description("The route, along stored relationships.") @Nullable Path path,
    @Description("For each property in constraints, its sum over the route.")
        Map<String, Object> totals,
    @Description("When the route starts, in the stored kind; null without a timetable.")
        @Nullable Object departure,
    @Description("When the route ends, in the stored kind; null without a timetable.")
        @Nullable Object arrival,
    @Description(Procedures.OPTIMAL) boolean optimal,
    @Description(Procedures.BOUND) @Nullable Double bound,
    @Description(Procedures.LINKS) List<Map<String, Object>> links,
    @Description("The sum of the route's weights, or its number of legs.") double totalLength,
    @Description("How often the traveller boards again after the first time.") long transfers,
    @Description("One map per boarding or walk: mode, trip, from, to, departure and arrival.")
        List<Map<String, @Nullable Object>> rides,
    @Description("The place of this route among those of its pair, from 1.") long routeRank) {}
