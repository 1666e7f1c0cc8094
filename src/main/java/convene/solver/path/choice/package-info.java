/** Several routes of a pair, and routes by way of given stops. Both wrap the exact search. */
@NullMarked
package convene.solver.path.choice;

import org.jspecify.annotations.NullMarked;
