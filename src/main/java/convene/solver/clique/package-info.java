/**
 * Maximal cliques, the covers made of them, and formal concepts. Nodes have the numbers of a {@link
 * convene.graph.Degeneracy} order.
 *
 * <ul>
 *   <li>The <i>root</i> of a clique is its earliest node.
 *   <li>A <i>cover</i> is at most k maximal cliques; its <i>coverage</i> counts their nodes.
 *   <li>The <i>gain</i> of a clique counts its nodes that a cover lacks.
 *   <li>A <i>weight</i> is what a node is worth to a clique; a clique weighs the sum of its nodes.
 *   <li>A <i>pool</i> is the bounded number of cliques that are held in memory.
 * </ul>
 */
@NullMarked
package convene.solver.clique;

import org.jspecify.annotations.NullMarked;
