package convene.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Route and trust questions in plain Cypher 25, where {@code allReduce} prunes a path as it grows,
 * and for APOC's expander, which can only filter whole paths.
 */
record PeerQueries(Question question) {
  /** The same relative tolerance as Convene's. */
  private static final String SLACK = "1.000000001";

  String cypher() {
    return "CYPHER 25 " + (isTrust() ? trustInCypher() : routesInCypher(List.of()));
  }

  /** Only the routes that are no longer than the parameter {@code length}. */
  String cypherWithinLength() {
    return "CYPHER 25 "
        + routesInCypher(
            List.of("allReduce(x = 0.0, e IN r | x + e.%s, x <= $length)".formatted(weight())));
  }

  /** A length that nine legs in ten reach. */
  String shortLeg() {
    return "MATCH ()-[e:%s]->() WHERE e.%s > 0 RETURN percentileDisc(e.%2$s, 0.1)"
        .formatted(question.type("CONNECTION"), weight());
  }

  private String weight() {
    return question.config("relationshipWeightProperty").asText();
  }

  String apoc() {
    return isTrust() ? trustInApoc() : routesInApoc();
  }

  private boolean isTrust() {
    return question.namespace().equals("trust");
  }

  private String trustInCypher() {
    return """
    %s MATCH p = (s)((a)-[r:%s]->(b) WHERE a <> b AND a <> t AND b <> s){1,%d}(t)
    WHERE allReduce(x = 1.0, e IN r | x * e.trust, x * %s >= %s)
      AND allReduce(x = 1.0, e IN r | x * e.intimacy, x * %4$s >= %s)
      AND allReduce(seen = [], n IN b | [n] + seen, NOT head(seen) IN tail(seen))
    %s
    """
        .formatted(
            trustEnds(),
            question.type("TRUSTS"),
            question.config("maxHops").asInt(6),
            SLACK,
            least("Trust"),
            least("Intimacy"),
            bestUtility());
  }

  private String trustInApoc() {
    return """
    %s CALL apoc.path.expandConfig(s, {relationshipFilter: '%s>', terminatorNodes: [t], maxLevel: %d,
      uniqueness: 'NODE_PATH', bfs: false}) YIELD path AS p
    %s
    """
        .formatted(
            trustEnds(),
            question.type("TRUSTS"),
            question.config("maxHops").asInt(6),
            bestUtility());
  }

  private String trustEnds() {
    return "MATCH (s:Person {id: '%s'}), (t:Person {id: '%s'}) WITH s, t LIMIT 1"
        .formatted(question.ids().get(0).get(0), question.ids().get(1).get(0));
  }

  private String bestUtility() {
    JsonNode weights = question.config("weights");
    double[] weight =
        List.of("trust", "intimacy", "role").stream()
            .mapToDouble(name -> weights.path(name).asDouble(1 / 3.0))
            .toArray();
    return """
    WITH reduce(x = 1.0, e IN relationships(p) | x * e.trust) AS trust,
      reduce(x = 1.0, e IN relationships(p) | x * e.intimacy) AS intimacy,
      CASE length(p) WHEN 1 THEN 1.0
        ELSE reduce(x = 0.0, n IN nodes(p)[1..-1] | x + n.role) / (length(p) - 1) END AS role
    WHERE trust * %1$s >= %2$s AND intimacy * %1$s >= %3$s AND role * %1$s >= %4$s
    RETURN %5$s * trust + %6$s * intimacy + %7$s * role AS value ORDER BY value DESC LIMIT 1
    """
        .formatted(
            SLACK,
            least("Trust"),
            least("Intimacy"),
            least("Role"),
            weight[0],
            weight[1],
            weight[2]);
  }

  private double least(String quality) {
    return question.config("min" + quality).asDouble(0);
  }

  private String routesInCypher(List<String> firstRules) {
    var rules = new ArrayList<>(firstRules);
    sums()
        .forEach(
            (term, most) ->
                rules.add(
                    "allReduce(x = 0.0, e IN r | x + %s, x <= %s * %s)"
                        .formatted(term, most, SLACK)));
    if (timed()) {
      rules.add(
          "allReduce(x = [null, null], e IN r | [x[1], e], x[0] IS NULL OR %s)"
              .formatted(connects("x[0]", "x[1]")));
    }
    rules.add("allReduce(seen = [], n IN b | [n] + seen, NOT head(seen) IN tail(seen))");
    return """
    %s UNWIND sources AS s
    MATCH (s)((a)-[r:%s]->(b) WHERE b <> s AND %s)+(t) WHERE %s AND t IN targets
    %s
    """
        .formatted(
            question.match(),
            question.type("CONNECTION"),
            inWindow("r"),
            String.join(" AND ", rules),
            closestPairs());
  }

  private String routesInApoc() {
    var rules = new ArrayList<>(List.of("s <> t", "all(e IN r WHERE %s)".formatted(inWindow("e"))));
    sums()
        .forEach(
            (term, most) ->
                rules.add(
                    "reduce(x = 0.0, e IN r | x + %s) <= %s * %s".formatted(term, most, SLACK)));
    if (timed()) {
      rules.add("all(i IN range(1, size(r) - 1) WHERE %s)".formatted(connects("r[i - 1]", "r[i]")));
    }
    return """
    %s UNWIND sources AS s
    CALL apoc.path.expandConfig(s, {relationshipFilter: '%s>', endNodes: targets, uniqueness: 'NODE_PATH', bfs: false})
    YIELD path WITH s, last(nodes(path)) AS t, relationships(path) AS r WHERE %s
    %s
    """
        .formatted(
            question.match(),
            question.type("CONNECTION"),
            String.join(" AND ", rules),
            closestPairs());
  }

  private String closestPairs() {
    return "WITH s, t, min(reduce(x = 0.0, e IN r | x + e.%s)) AS value RETURN value ORDER BY value LIMIT %d"
        .formatted(weight(), question.number(0));
  }

  private boolean timed() {
    return question.config("timetable").asBoolean(true);
  }

  /** Each limited sum, as its term for a leg e, with its limit. */
  private Map<String, Double> sums() {
    var sums = new LinkedHashMap<String, Double>();
    question
        .config("constraints")
        .properties()
        .forEach(limit -> sums.put("e." + limit.getKey(), limit.getValue().asDouble()));
    if (question.config("maxTravelTime").isNumber()) {
      sums.put("e.arrival - e.departure", question.config("maxTravelTime").asDouble());
    }
    return sums;
  }

  private String inWindow(String leg) {
    return Map.of("from", "%s.departure >= %s", "to", "%s.arrival <= %s").entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .map(
            rule ->
                question.config(rule.getKey()).isNumber()
                    ? rule.getValue().formatted(leg, question.config(rule.getKey()))
                    : "true")
        .collect(Collectors.joining(" AND "));
  }

  private String connects(String earlier, String later) {
    int wait = question.config("minTransferTime").asInt(0);
    String transfer =
        wait == 0
            ? ""
            : " + CASE WHEN %s.trip = %s.trip THEN 0 ELSE %d END".formatted(earlier, later, wait);
    return "%s.departure >= %s.arrival%s".formatted(later, earlier, transfer);
  }
}
