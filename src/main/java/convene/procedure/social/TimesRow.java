package convene.procedure.social;

import convene.call.Procedures;
import java.util.List;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;

/** A time to meet, and who can come. */
public record TimesRow(
    @Description(Procedures.RANK) long rank,
    @Description("The start of the period: a slot number or a time.") Object startTime,
    @Description(StgqRow.END_TIME) Object endTime,
    @Description("The people, then the optional ones who are free.") List<Node> attendees,
    @Description("The optional people who are not free.") List<Node> absent,
    @Description(Procedures.OPTIMAL) boolean optimal) {}
