/** The link to Neo4j that every namespace shares: arguments, checked reads, and the call itself. */
@NullMarked
package convene.database;

import org.jspecify.annotations.NullMarked;
