/**
 * The one exact engine for teams and meetings: choose a number of weighted candidates, each linked
 * to enough of the others.
 *
 * <p>A <i>member</i> is chosen; an <i>open</i> candidate may still be; a <i>seat</i> is a place yet
 * to fill; a <i>stranger</i> is a member to which another has no link; a <i>part</i> is a share of
 * the groups that is searched on its own.
 */
@NullMarked
package convene.solver.group;

import org.jspecify.annotations.NullMarked;
