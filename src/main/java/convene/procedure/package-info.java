/** What users call. Each namespace has a package of its own below this one. */
@NullMarked
package convene.procedure;

import org.jspecify.annotations.NullMarked;
