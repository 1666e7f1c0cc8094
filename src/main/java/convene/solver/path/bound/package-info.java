/** What is known of the rest of a route, from searches back from the targets. */
@NullMarked
package convene.solver.path.bound;

import org.jspecify.annotations.NullMarked;
