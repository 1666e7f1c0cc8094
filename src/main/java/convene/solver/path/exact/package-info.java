/** The search for each pair's best route, with proof, and for the order of its ties. */
@NullMarked
package convene.solver.path.exact;

import org.jspecify.annotations.NullMarked;
