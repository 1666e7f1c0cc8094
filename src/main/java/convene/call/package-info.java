/** One call's life: its signature, keys, config, errors, rows and statistics. */
@NullMarked
package convene.call;

import org.jspecify.annotations.NullMarked;
