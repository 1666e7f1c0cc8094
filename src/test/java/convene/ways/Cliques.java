package convene.ways;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** The {@code clique} procedures: the coverage of a cover, and the sizes in a list. */
final class Cliques extends Kind {
  private final boolean covers;
  private final boolean concepts;

  Cliques(String procedure) {
    super(procedure, yieldOf(procedure), "*");
    covers = procedure.endsWith("TopK");
    concepts = procedure.endsWith("concepts");
    connectors();
    if (!concepts) {
      key("minSize", q -> q.pick(1, 3));
    }
    if (covers) {
      key("algorithm", q -> "exact");
      // Less than one node in any cover here.
      key("maxGap", q -> 0.05);
    } else if (!concepts) {
      key("requiredNodes", q -> q.world.some(2, 0, World.PEOPLE));
    }
  }

  private static String yieldOf(String procedure) {
    return switch (procedure) {
      case "clique.maximal" -> "members RETURN size(members) AS size ORDER BY size";
      case "clique.concepts" -> "extent RETURN size(extent) AS size ORDER BY size";
      default -> "coverage RETURN coalesce(max(coverage), 0)";
    };
  }

  @Override
  boolean readsAll() {
    return true;
  }

  @Override
  List<Object> arguments(Question q) {
    return covers ? List.of(1 + q.upTo(2)) : List.of();
  }

  @Override
  List<Double> answer(Question q) {
    double[][] links = q.distances(List.of());
    List<Integer> all =
        q.members().stream()
            .filter(
                one ->
                    q.has("nodeLabels")
                        || q.nodes("requiredNodes").contains(one)
                        || Arrays.stream(links[one]).anyMatch(Double::isFinite))
            .toList();
    UnaryOperator<List<Integer>> common =
        some ->
            all.stream()
                .filter(
                    a -> some.stream().allMatch(b -> a.equals(b) || links[a][b] < Question.NO_LINK))
                .toList();
    List<List<Integer>> found =
        concepts
            ? Question.subsets(all).map(common).distinct().toList()
            : Question.subsets(all)
                .filter(
                    some ->
                        some.size() >= q.integer("minSize", 2)
                            && some.containsAll(q.nodes("requiredNodes"))
                            && common.apply(some).equals(some))
                .toList();
    return covers
        ? List.of((double) cover(found, (Integer) q.arguments.get(0), 0))
        : found.stream().map(some -> (double) some.size()).sorted().toList();
  }

  private static int cover(List<List<Integer>> cliques, int k, int covered) {
    return cliques.stream()
        .filter(any -> k > 0)
        .mapToInt(
            clique ->
                cover(
                    cliques,
                    k - 1,
                    clique.stream().mapToInt(one -> 1 << one).reduce(covered, (a, b) -> a | b)))
        .max()
        .orElse(Integer.bitCount(covered));
  }
}
