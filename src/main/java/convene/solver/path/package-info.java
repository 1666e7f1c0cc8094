/**
 * The closest pairs of stops under a timetable and budgets.
 *
 * <p>A <em>stop</em> is a numbered node. A <em>leg</em> is one way to ride or walk from a stop to
 * the next, and a <em>route</em> is a chain of legs from a source. A <em>limit</em> caps a sum over
 * a route, be it a fare, the time aboard or the number of legs; a leg's <em>use</em> is what it
 * adds to that sum. A <em>pair</em> is a source with a target other than itself. A <em>way</em> is
 * a chain of legs to a target, and a <em>hub</em> is a stop with very many legs.
 */
@NullMarked
package convene.solver.path;

import org.jspecify.annotations.NullMarked;
