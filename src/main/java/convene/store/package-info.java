/** The database as every namespace reads it: nodes, checked values, links and paths. */
@NullMarked
package convene.store;

import org.jspecify.annotations.NullMarked;
