/**
 * Whom to invite and when, after Yang, Chen, Lee and Chen, <i>On Social-Temporal Group Query with
 * Acquaintance Constraint</i>, PVLDB 4(6), 2011; and when named people can meet.
 *
 * <p>A candidate's weight is its distance from the initiator, negated. A <i>start</i> is the first
 * slot of a period for which a person is free throughout.
 */
@NullMarked
package convene.solver.social;

import org.jspecify.annotations.NullMarked;
