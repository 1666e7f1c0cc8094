/**
 * {@code path.tmcKcp}: reads stops and legs from the store as a search asks for them.
 *
 * <p>A <em>time</em> is a point on a timetable, and a <em>span</em> is the distance between two.
 * The <em>window</em> runs from the key {@code from} to the key {@code to}.
 */
@NullMarked
package convene.procedure.path;

import org.jspecify.annotations.NullMarked;
