/** The <code>siot</code> namespace: teams of objects for tasks. */
@NullMarked
package convene.procedure.siot;

import org.jspecify.annotations.NullMarked;
