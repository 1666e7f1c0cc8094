/** The command that turns a GTFS feed into three CSV files. It needs no Neo4j. */
@NullMarked
package convene.gtfs;

import org.jspecify.annotations.NullMarked;
