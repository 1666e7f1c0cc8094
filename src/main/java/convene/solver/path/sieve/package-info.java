/** Which legs can matter, by plain searches that ignore most rules. */
@NullMarked
package convene.solver.path.sieve;

import org.jspecify.annotations.NullMarked;
