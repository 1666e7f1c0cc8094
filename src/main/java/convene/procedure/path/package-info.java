/**
 * {@code path.tmcKcp}: reads stops and legs from the store as a search asks for them.
 *
 * <p>The <em>window</em> runs from the key {@code from} to the key {@code to}.
 */
@NullMarked
package convene.procedure.path;

import org.jspecify.annotations.NullMarked;
