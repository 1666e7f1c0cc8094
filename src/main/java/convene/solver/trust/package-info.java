/**
 * Chains of introductions, after Liu, Wang, Orgun and Lim, <i>Finding the Optimal Social Trust Path
 * for the Selection of Trustworthy Service Providers in Complex Social Networks</i>, IEEE TSC 6(2),
 * 2013.
 *
 * <p>An <i>arc</i> is a relationship as seen from one end. A <i>chain</i> is a simple path from the
 * source to a target. Its <i>qualities</i> are trust and intimacy, which multiply along it, and
 * role, the mean over the people in between.
 */
@NullMarked
package convene.solver.trust;

import org.jspecify.annotations.NullMarked;
