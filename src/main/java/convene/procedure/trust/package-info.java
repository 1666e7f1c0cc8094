/** The <code>trust</code> namespace: the most trustworthy chain of introductions. */
@NullMarked
package convene.procedure.trust;

import org.jspecify.annotations.NullMarked;
