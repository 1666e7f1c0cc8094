package convene.ways;

import convene.ways.World.Tie;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** {@code trust.mfpbHostp}. One property may be all three qualities, and the filter's too. */
final class Chains extends Kind {
  Chains() {
    super("trust.mfpbHostp", "utility RETURN utility", null);
    key("algorithm", q -> "exact");
    key("orientation", q -> q.pick("REVERSE", "UNDIRECTED"));
    key("trustProperty", q -> untied(q, q.has("scales") ? "stars" : property(q, "share", "gappy")));
    for (String key : List.of("intimacyProperty", "roleProperty")) {
      key(key, q -> untied(q, property(q, q.has("scales") ? "stars" : "share", "gappy")));
    }
    key("scales", q -> Map.of(untied(q, "stars"), List.of(0, 4)), "trustProperty");
    for (String key : List.of("minTrust", "minIntimacy", "minRole")) {
      key(key, q -> 0.1 * q.upTo(2));
    }
    key(
        "weights",
        q ->
            q.pick(
                Map.of("trust", 1),
                Map.of("trust", 2, "role", 1),
                Map.of("intimacy", 1, "role", 3)));
    key("maxHops", q -> 1 + q.upTo(3));
    key("topK", q -> 2 + q.upTo(3));
    overlap("topK", "trustProperty", "intimacyProperty");
    key("directRole", q -> 0.25);
  }

  @Override
  List<Object> arguments(Question q) {
    return List.of(q.world.id(0), q.world.some(4, 1, World.NODES));
  }

  @Override
  List<Double> answer(Question q) {
    var chains = new ArrayList<List<Tie>>();
    if (q.isIn(0)) {
      explore(q.oriented(q.links(List.of())), List.of(), 0, q.integer("maxHops", 6), chains);
    }
    return q.world.numbers(q.arguments.get(1)).stream()
        .flatMap(
            target ->
                rows(
                    q,
                    chains.stream()
                        .filter(chain -> chain.get(chain.size() - 1).to() == target)
                        .filter(chain -> utility(q, chain) >= 0)
                        .sorted(Comparator.comparingDouble(chain -> -utility(q, chain))),
                    chain -> chain.stream().skip(1).map(Tie::from).toList()))
        .map(chain -> utility(q, chain))
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  private static void explore(
      List<Tie> arcs, List<Tie> chain, int at, int hops, List<List<Tie>> all) {
    for (Tie arc : arcs) {
      if (hops > 0
          && arc.from() == at
          && chain.stream().noneMatch(taken -> taken.from() == arc.to())) {
        List<Tie> longer = Stream.concat(chain.stream(), Stream.of(arc)).toList();
        all.add(longer);
        explore(arcs, longer, arc.to(), hops - 1, all);
      }
    }
  }

  /** Negative below a minimum. */
  private static double utility(Question q, List<Tie> chain) {
    Map<String, Double> qualities =
        Map.of(
            "trust", product(q, chain, "trust"),
            "intimacy", product(q, chain, "intimacy"),
            "role",
                chain.stream()
                    .skip(1)
                    .mapToDouble(
                        arc ->
                            q.amount(
                                q.world.things.get(arc.from()).values(), "roleProperty", "role"))
                    .average()
                    .orElse(q.number("directRole", 1)));
    if (qualities.get("trust") < q.number("minTrust", 0)
        || qualities.get("intimacy") < q.number("minIntimacy", 0)
        || qualities.get("role") < q.number("minRole", 0)) {
      return -1;
    }
    Map<String, Integer> weights = q.get("weights", Map.of("trust", 1, "intimacy", 1, "role", 1));
    return weights.keySet().stream()
            .mapToDouble(name -> weights.get(name) * qualities.get(name))
            .sum()
        / weights.values().stream().mapToInt(weight -> weight).sum();
  }

  private static double product(Question q, List<Tie> chain, String quality) {
    return chain.stream()
        .mapToDouble(arc -> q.amount(arc.values(), quality + "Property", quality))
        .reduce(1, (a, b) -> a * b);
  }
}
