package convene.store;

import convene.cache.Column;
import convene.cache.Copy;
import convene.call.StaleCopy;
import convene.search.Budget;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;

/**
 * The same links as a {@link StoredLinks}, in the same order, but from the call's copy. Where the
 * call has none, it passes every question on.
 */
final class CopiedLinks implements LinkSource {
  /** What looking at one relationship of a copy counts for in {@link Budget#spend}. */
  private static final int WORK = 16;

  /** Stands for an end of a link that is looked up only if it is asked for. */
  private static final long UNREAD = -1;

  private final Store store;
  private final Budget budget;
  private final StoredLinks stored;

  /** By the copy's number of a type, whether it is one of these; null where all of them are. */
  private boolean @Nullable [] wantedTypes;

  private @Nullable Copy copy;
  private boolean asked;

  CopiedLinks(Store store, StoredLinks stored) {
    this.store = store;
    this.budget = store.budget();
    this.stored = stored;
  }

  @Override
  public LinkSource stored() {
    return stored;
  }

  @Override
  public boolean expandAtMost(
      long most, long id, Direction direction, Consumer<Link> ahead, Consumer<Link> visitor) {
    Copy from = copy();
    if (from == null) {
      return stored.expandAtMost(most, id, direction, ahead, visitor);
    }
    int node = from.node(id);
    int directions = bits(direction);
    int end = from.endEntry(node);
    if (end - from.firstEntry(node) > most && StoredLinks.isHub(degree(id, direction), most)) {
      return false;
    }
    for (int entry = from.firstEntry(node); entry < end; entry++) {
      int relationship = at(from, entry, directions);
      if (relationship != Copy.ABSENT) {
        long other = from.otherEndAt(entry);
        boolean leaves = from.relationshipAt(entry, Copy.LEAVING) != Copy.ABSENT;
        stored.visit(
            new CopiedLink(from, relationship, leaves ? id : other, leaves ? other : id), visitor);
      }
    }
    return true;
  }

  @Override
  public long degree(long id, Direction direction) {
    Copy from = copy();
    if (from == null) {
      return stored.degree(id, direction);
    }
    int node = from.node(id);
    return IntStream.range(from.firstEntry(node), from.endEntry(node))
        .filter(entry -> at(from, entry, bits(direction)) != Copy.ABSENT)
        .count();
  }

  /** The store gives relationships type by type, unless it scans them all. */
  @Override
  public boolean scanAtMost(long most, Consumer<Link> visitor) {
    Copy from = copy();
    if (from == null) {
      return stored.scanAtMost(most, visitor);
    }
    if (stored.types.named().length < 2 || store.schema().scansAll(stored.types)) {
      return scan(from, this::isWanted, most, visitor) >= 0;
    }
    long left = most;
    for (String name : stored.types.names()) {
      int wanted = from.typeNames().indexOf(name);
      left = scan(from, type -> type == wanted, left, visitor);
    }
    return left >= 0;
  }

  @Override
  public Link link(long id) {
    Copy from = copy();
    if (from == null) {
      return stored.link(id);
    }
    budget.spend(WORK);
    return new CopiedLink(from, from.relationship(id), UNREAD, UNREAD);
  }

  @Override
  public boolean includes(Link link) {
    return stored.includes(link);
  }

  @Override
  public Property property(String key, String name, @Nullable String ifMissing) {
    return stored.property(key, name, ifMissing);
  }

  private @Nullable Copy copy() {
    if (!asked) {
      copy = store.copies().copy();
      asked = true;
      List<String> names = copy == null ? List.of() : copy.typeNames();
      if (!names.stream().allMatch(stored.types::include)) {
        boolean[] wanted = new boolean[names.size()];
        IntStream.range(0, wanted.length)
            .forEach(type -> wanted[type] = stored.types.include(names.get(type)));
        wantedTypes = wanted;
      }
    }
    return copy;
  }

  private boolean isWanted(int type) {
    return wantedTypes == null || wantedTypes[type];
  }

  /** The relationship of an entry in a node's list, if it has a wanted type and direction. */
  private int at(Copy from, int entry, int directions) {
    budget.spend(WORK);
    int relationship = from.relationshipAt(entry, directions);
    return relationship == Copy.ABSENT || wantedTypes == null || isWanted(from.type(relationship))
        ? relationship
        : Copy.ABSENT;
  }

  /** Returns how many of the {@code most} relationships are left; negative if there were more. */
  private long scan(Copy from, IntPredicate types, long most, Consumer<Link> visitor) {
    long left = most;
    for (int relationship = 0;
        relationship < from.relationshipCount() && left >= 0;
        relationship++) {
      budget.spend(WORK);
      if (types.test(from.type(relationship)) && --left >= 0) {
        stored.visit(
            new CopiedLink(from, relationship, from.start(relationship), from.end(relationship)),
            visitor);
      }
    }
    return left;
  }

  private static int bits(Direction direction) {
    return switch (direction) {
      case OUTGOING -> Copy.LEAVING;
      case INCOMING -> Copy.ARRIVING;
      case BOTH -> Copy.LEAVING | Copy.ARRIVING;
    };
  }

  /**
   * A relationship of the copy. Only a message goes back to the store for it; a row never shows it.
   */
  private final class CopiedLink implements Link {
    private final Copy copy;
    private final int number;
    private final long start;
    private final long end;

    /** The ends may be {@link #UNREAD}. */
    CopiedLink(Copy copy, int number, long start, long end) {
      this.copy = copy;
      this.number = number;
      this.start = start;
      this.end = end;
    }

    @Override
    public long id() {
      return copy.id(number);
    }

    @Override
    public long start() {
      return start == UNREAD ? copy.start(number) : start;
    }

    @Override
    public long end() {
      return end == UNREAD ? copy.end(number) : end;
    }

    @Override
    public String type() {
      return copy.typeNames().get(copy.type(number));
    }

    @Override
    public @Nullable Object get(String name, @Nullable Object fallback) {
      Column column = copy.column(name);
      if (column == null) {
        throw store.call().cache().lacks(name);
      }
      Object value = column.get(number);
      return value == null ? fallback : value;
    }

    @Override
    public @Nullable Entity entity() {
      try {
        return stored.link(id()).entity();
      } catch (NotFoundException e) {
        throw new StaleCopy(
            "a relationship with a bad value has been deleted since the copy was read");
      }
    }

    @Override
    public List<Relationship> shown(long from) {
      throw notForRows();
    }

    @Override
    public Object shownAlone() {
      throw notForRows();
    }

    private IllegalStateException notForRows() {
      return new IllegalStateException("a row must be read from the store, not from a copy");
    }
  }
}
