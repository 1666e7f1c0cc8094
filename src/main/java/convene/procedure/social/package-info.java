/**
 * The <code>social</code> namespace: whom to invite, and when.
 *
 * <p>A <i>period</i> is a time for the meeting, known by the number of the slot in which it starts.
 * A <i>schedule</i> tells which periods suit a person.
 */
@NullMarked
package convene.procedure.social;

import org.jspecify.annotations.NullMarked;
