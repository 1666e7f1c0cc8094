/** What every search shares: the budget it spends, and the outcome it reports. */
@NullMarked
package convene.search;

import org.jspecify.annotations.NullMarked;
