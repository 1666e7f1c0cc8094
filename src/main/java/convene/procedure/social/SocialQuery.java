package convene.procedure.social;

import convene.call.Arguments;
import convene.call.Config;
import convene.call.Key;
import convene.call.Keys;
import convene.call.Limits;
import convene.call.Words;
import convene.store.Store;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * Who is to meet, checked.
 *
 * @param required the initiator, then the other people whom every group holds
 */
record SocialQuery(List<Node> required, int size, int radius, int maxStrangers) {
  static final Key<List<String>> LINK_TYPES = Keys.relationshipTypes(List.of("KNOWS"));

  /** Whether a greater weight puts two people further apart, or closer. */
  enum WeightMeaning {
    DISTANCE,
    STRENGTH;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static final Key<WeightMeaning> WEIGHT_MEANING =
      Key.choice("weightMeaning", WeightMeaning.DISTANCE, WeightMeaning.class);
  static final Key<Integer> RADIUS = Key.integer("radius", 2, 1, Limits.HOPS);
  static final Key<Integer> MAX_STRANGERS = Key.integer("maxStrangers", 1, 0, Limits.GROUP_SIZE);

  static SocialQuery parse(Store store, @Nullable Object initiator, @Nullable Number size) {
    Config config = store.config();
    config.refuseIfPublished(Keys.TOP_K, Keys.REQUIRED_NODES);
    int people = Arguments.integer("size", size, 2, Limits.GROUP_SIZE);
    List<Node> first = List.of(store.node("initiator", initiator));
    List<Node> others = store.nodes(Keys.REQUIRED_NODES);
    store.refuseConnectors("initiator", first);
    store.refuseConnectors(Keys.REQUIRED_NODES.name(), others);
    return new SocialQuery(
        Stream.concat(first.stream(), others.stream()).distinct().toList(),
        people,
        config.get(RADIUS),
        config.get(MAX_STRANGERS));
  }

  /** The fewest other members that each must be linked to. */
  int minDegree() {
    return Math.max(0, size - 1 - maxStrangers);
  }

  /** How a reason names the required person at this place. */
  String role(int index) {
    return index == 0 ? "the initiator" : "required " + Words.show(required.get(index));
  }
}
