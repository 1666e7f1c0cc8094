package convene.call;

import convene.time.Unit;
import java.util.List;
import java.util.Map;

/** The keys that more than one namespace takes. */
public final class Keys {
  public static final Key<Algorithm> ALGORITHM =
      Key.choice("algorithm", Algorithm.EXACT, Algorithm.class);
  public static final Key<Long> TIME_LIMIT = Key.positive("timeLimitMillis", 10_000L);

  /** A stream has no default limit, because its consumer sets the pace. */
  public static final Key<Long> STREAM_TIME_LIMIT = Key.positive(TIME_LIMIT.name(), null);

  public static final Key<List<String>> NODE_LABELS = Key.names("nodeLabels", null);
  public static final Key<List<Object>> EXCLUDED_NODES = Key.nodes("excludedNodes");
  public static final Key<Map<String, Object>> DEFAULTS =
      new Key<>("defaults", Map.of(), Arguments::map);
  public static final Key<Integer> CONCURRENCY =
      Key.integer(
          "concurrency",
          Math.min(4, Runtime.getRuntime().availableProcessors()),
          1,
          Limits.CONCURRENCY);

  public static final Key<Integer> TOP_K = Key.integer("topK", 1, 1, Limits.TOP_K);
  public static final Key<Double> MAX_OVERLAP = Key.number("maxOverlap", null, Range.UNIT);
  public static final Key<Double> MAX_GAP = Key.number("maxGap", 0.0, Range.UNIT);
  public static final Key<List<Object>> REQUIRED_NODES = Key.nodes("requiredNodes");
  public static final Key<String> WEIGHT_PROPERTY = Key.text("relationshipWeightProperty", null);
  public static final Key<Object> FROM = Key.any("from");
  public static final Key<Object> TO = Key.any("to");
  public static final Key<Orientation> ORIENTATION =
      Key.choice("orientation", Orientation.NATURAL, Orientation.class);

  public static final Key<List<?>> LINKS = Key.maps("links");
  public static final Key<Map<String, Condition>> WHERE =
      new Key<>("relationshipWhere", null, Condition::parseAll);
  public static final Key<Map<String, Scale>> SCALES =
      new Key<>("scales", Map.of(), Scale::parseAll);
  public static final Key<List<String>> THROUGH = Key.names("through", null);
  public static final Key<Integer> MIN_SHARED = Key.integer("minShared", 1, 1, Limits.HOPS);

  public static final Key<Unit> TIME_UNIT = Key.choice("timeUnit", null, Unit.class);

  private Keys() {}

  /** The types that make up a procedure's graph: a list of names, or {@code '*'} for all. */
  public static Key<List<String>> relationshipTypes(Object fallback) {
    return Key.names("relationshipTypes", fallback);
  }
}
