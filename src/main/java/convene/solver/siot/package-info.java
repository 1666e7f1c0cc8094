/**
 * Teams of objects for tasks, after Shen, Shuai, Hsu and Chen, <i>Task-Optimized Group Search for
 * Social Internet of Things</i>.
 *
 * <p>A candidate's <i>weight</i> is the sum of its accuracies on the tasks (the paper's α). A
 * <i>ball</i> holds the candidates within the hop limit of one.
 */
@NullMarked
package convene.solver.siot;

import org.jspecify.annotations.NullMarked;
