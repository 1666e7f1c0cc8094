/** The paper's algorithm: Two-Pass for each pair that a grid cannot rule out. */
@NullMarked
package convene.solver.path.published;

import org.jspecify.annotations.NullMarked;
