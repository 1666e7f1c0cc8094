package convene.store;

import convene.call.CallException;
import convene.call.Config;
import convene.call.Key;
import convene.call.Keys;
import convene.search.Budget;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;

/**
 * Where a call's links come from. Every namespace reads them here, within the call's budget. Loops
 * are passed over, and so is what another transaction deletes meanwhile. Nodes are known by their
 * ids.
 */
public interface LinkSource {
  /** What one read counts for in {@link Budget#spend}. */
  int READ_WORK = 128;

  /** The links that the config chooses. */
  static LinkSource of(Store store, Key<List<String>> types) {
    return of(store, types, List.of());
  }

  /**
   * The links that the config chooses.
   *
   * @param except relationships that are never links, even under {@code '*'}
   */
  static LinkSource of(Store store, Key<List<String>> types, List<Types> except) {
    Config config = store.config();
    config.refuseBoth(Keys.LINKS, types, "keep one");
    config.refuseBoth(Keys.LINKS, Keys.WHERE, "filter the maps with WHERE as you build them");
    if (config.get(Keys.MIN_SHARED) > 1 && !store.graphNodes().hasConnectors()) {
      throw new CallException(
          "minShared counts connectors, so it needs through, and no links. Leave it out, or give"
              + " through");
    }
    if (config.has(Keys.LINKS)) {
      return store.read(() -> new GivenLinks(store));
    }
    return store
        .copies()
        .orCopied(
            new StoredLinks(
                store, store.types(types), except, config.find(Keys.WHERE).orElse(Map.of())));
  }

  /** All relationships of these types, whatever the config says of links. */
  static LinkSource ofTypes(Store store, Types types) {
    return store.copies().orCopied(new StoredLinks(store, types, List.of(), Map.of()));
  }

  /** As {@link #ofTypes}, for relationships that are never part of a copy. */
  static LinkSource inStore(Store store, Types types) {
    return new StoredLinks(store, types, List.of(), Map.of());
  }

  /** The same links as the store has them now. A check reads these, never a copy. */
  default LinkSource stored() {
    return this;
  }

  /**
   * Visits those at one node, relationships by descending id. This is the way for a local question.
   */
  default void expand(long node, Direction direction, Consumer<Link> visitor) {
    expand(node, direction, link -> {}, visitor);
  }

  /**
   * The same for a visitor that asks for values. {@code ahead} may be shown each link earlier, to
   * {@linkplain Link#readAhead read those ahead}: Neo4j finds a value at half the cost while it
   * still stands on the relationship.
   */
  default void expand(
      long node, Direction direction, Consumer<Link> ahead, Consumer<Link> visitor) {
    expandAtMost(Long.MAX_VALUE, node, direction, ahead, visitor);
  }

  /**
   * As {@link #expand}, but if the node has both many and more than {@code most}, it may visit none
   * and return false.
   */
  boolean expandAtMost(
      long most, long node, Direction direction, Consumer<Link> ahead, Consumer<Link> visitor);

  /** How many {@link #expand} would look at. */
  long degree(long node, Direction direction);

  /** Visits all of them once, several times as fast as expanding every node. */
  default void scan(Consumer<Link> visitor) {
    scanAtMost(Long.MAX_VALUE, visitor);
  }

  /** As {@link #scan}, but it gives up and returns false after looking at {@code most} records. */
  boolean scanAtMost(long most, Consumer<Link> visitor);

  /**
   * The link with this id, which was met before.
   *
   * @throws org.neo4j.graphdb.NotFoundException here or on reading a value, if it has vanished
   *     since
   */
  Link link(long id);

  /** Whether a link is one of these, as its data says now. */
  boolean includes(Link link);

  /**
   * A property of these links.
   *
   * @param key where the user named it
   * @param ifMissing the remedy where a link lacks it; null for the usual one
   */
  Property property(String key, String name, @Nullable String ifMissing);

  default Property property(Config config, Key<String> key) {
    return property(key.name(), config.get(key), null);
  }
}
