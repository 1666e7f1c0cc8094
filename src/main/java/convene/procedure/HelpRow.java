package convene.procedure;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;

/** What one procedure takes, and how to call it. */
public record HelpRow(
    @Description("The procedure's name.") String name,
    @Description("Its arguments and columns.") String signature,
    @Description("What it answers.") String description,
    @Description("One map for each key of its config: name, default and meaning.")
        List<Map<String, @Nullable Object>> keys,
    @Description("A query that calls it, and only reads.") String example) {}
