package convene.store;

import convene.call.Keys;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;

/**
 * The maps in {@code links}. All are checked for their ends at once, and for the rest when read.
 */
final class GivenLinks implements LinkSource {
  private static final String KEY = Keys.LINKS.name();

  private final Store store;
  private final List<?> maps;
  private final long[] starts;
  private final long[] ends;
  private @Nullable PlacesById leaving;
  private @Nullable PlacesById arriving;

  GivenLinks(Store store) {
    this.store = store;
    maps = store.config().get(Keys.LINKS);
    starts = store.budget().memory().longs(maps.size());
    ends = store.budget().memory().longs(maps.size());
    for (int index = 0; index < starts.length; index++) {
      var link = GivenLink.checked(store, GivenMap.admit(store, KEY, maps, index));
      starts[index] = link.start();
      ends[index] = link.end();
    }
  }

  @Override
  public boolean expandAtMost(
      long most, long node, Direction direction, Consumer<Link> ahead, Consumer<Link> visitor) {
    store.call().missingNames().requireNone();
    forEach(node, direction, index -> visit(index, visitor));
    return true;
  }

  @Override
  public long degree(long node, Direction direction) {
    long[] count = {0};
    forEach(node, direction, index -> count[0]++);
    store.budget().spend(count[0]);
    return count[0];
  }

  @Override
  public boolean scanAtMost(long most, Consumer<Link> visitor) {
    store.call().missingNames().requireNone();
    for (int index = 0; index < Math.min(most, starts.length); index++) {
      visit(index, visitor);
    }
    return starts.length <= most;
  }

  @Override
  public Link link(long id) {
    store.budget().spend(READ_WORK);
    return new GivenLink(GivenMap.at(KEY, maps, (int) id), starts[(int) id], ends[(int) id]);
  }

  @Override
  public boolean includes(Link link) {
    return link instanceof GivenLink given && given.equals(GivenLink.checked(store, given.given()));
  }

  @Override
  public Property property(String key, String name, @Nullable String ifMissing) {
    return store.givenProperty(name, ifMissing);
  }

  private void forEach(long node, Direction direction, IntConsumer visitor) {
    if (leaving == null || arriving == null) {
      leaving = new PlacesById(starts.length, index -> starts[index], store.budget());
      arriving = new PlacesById(ends.length, index -> ends[index], store.budget());
    }
    if (direction != Direction.INCOMING) {
      leaving.forEach(node, visitor);
    }
    if (direction != Direction.OUTGOING) {
      arriving.forEach(node, visitor);
    }
  }

  private void visit(int index, Consumer<Link> visitor) {
    Link link = link(index);
    if (link.start() != link.end()) {
      store.call().countRelationships(1);
      visitor.accept(link);
    }
  }
}
