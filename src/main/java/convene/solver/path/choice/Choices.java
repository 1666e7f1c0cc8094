package convene.solver.path.choice;

import java.util.OptionalDouble;

/**
 * What a question asks beyond each pair's best route.
 *
 * @param topK the most routes of a pair
 * @param maxOverlap the share of each earlier route's length that a later one may repeat. With it,
 *     routes by the same stops are one route
 * @param via stops to pass in this order
 */
public record Choices(int topK, OptionalDouble maxOverlap, int[] via) {}
