/**
 * The {@code clique} procedures. A <i>link</i> is any number of chosen relationships between two
 * nodes, in either direction.
 */
@NullMarked
package convene.procedure.clique;

import org.jspecify.annotations.NullMarked;
