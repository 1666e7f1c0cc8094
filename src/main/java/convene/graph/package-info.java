/** Graphs, bit sets and heaps on primitive arrays, with their memory counted. */
@NullMarked
package convene.graph;

import org.jspecify.annotations.NullMarked;
