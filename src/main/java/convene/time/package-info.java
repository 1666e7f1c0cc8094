/**
 * Times, spans and zones, as every namespace takes them.
 *
 * <p>A <em>time</em> is a point on a timetable or a calendar, and a <em>span</em> is the distance
 * between two.
 */
@NullMarked
package convene.time;

import org.jspecify.annotations.NullMarked;
