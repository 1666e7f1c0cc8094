package convene.store;

import convene.call.Call;
import convene.call.CallException;
import convene.call.Condition;
import convene.call.Keys;
import convene.search.Budget;
import convene.search.Shortcut;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;

/** The relationships of some types that pass a filter. */
final class StoredLinks implements LinkSource {
  /** From about this many on, Neo4j stores a node's degree; for fewer, it reads them to count. */
  private static final int MANY = 64;

  private final Store store;
  private final Budget budget;
  final Types types;

  private final Types[] except;
  private final Filter filter;

  StoredLinks(Store store, Types types, List<Types> except, Map<String, Condition> where) {
    this.store = store;
    this.budget = store.budget();
    this.types = types;

    this.except = except.stream().filter(types::overlap).toArray(Types[]::new);
    this.filter = new Filter(where, name -> property(Keys.WHERE.name(), name, null));
  }

  @Override
  public boolean expandAtMost(
      long most, long id, Direction direction, Consumer<Link> ahead, Consumer<Link> visitor) {
    store.call().missingNames().requireNone();
    Call.Counts before = store.call().counts();
    try (var held = new HeldLinks(budget)) {
      try (var all = types.at(store.node(id), direction);
          var found = all.iterator()) {
        for (long count = 0; found.hasNext(); count++) {
          if (most < Long.MAX_VALUE && count == many() && isHub(degree(id, direction), most)) {
            store.call().takeBackTo(before);
            return false;
          }
          hold(found.next(), ahead, held);
        }
      } catch (NotFoundException e) {
        // Another transaction has deleted the node.
      }
      held.visit(visitor);
      return true;
    }
  }

  private void hold(Relationship relationship, Consumer<Link> ahead, HeldLinks held) {
    budget.spend(READ_WORK);
    try {
      var link = new HeldLink(relationship);
      if (admits(link)) {
        ahead.accept(link);
        held.add(link);
      }
    } catch (CallException e) {
      held.refuse(Ids.of(relationship), e);
    } catch (NotFoundException e) {
      // Another transaction has deleted it.
    }
  }

  @Override
  public long degree(long id, Direction direction) {
    return Store.unlessDeleted(() -> types.degree(store.node(id), direction), 0L);
  }

  /** Whether an expansion gives up at a node with so many relationships. */
  static boolean isHub(long degree, long most) {
    return degree > Math.max(most, many());
  }

  private static int many() {
    return Math.min(MANY, Shortcut.HUBS.from(MANY));
  }

  @Override
  public boolean scanAtMost(long most, Consumer<Link> visitor) {
    store.call().missingNames().requireNone();
    boolean mixed = store.schema().scansAll(types);
    return types.scan(
        store.transaction(),
        mixed,
        most,
        relationship -> visit(relationship, mixed && !types.areAll(), visitor));
  }

  @Override
  public Link link(long id) {
    budget.spend(READ_WORK);
    return new StoredLink(Ids.relationship(store.transaction(), id));
  }

  @Override
  public boolean includes(Link link) {
    return link instanceof StoredLink
        && types.include(link.type())
        && !isExcepted(link)
        && filter.admits(link);
  }

  @Override
  public Property property(String key, String name, @Nullable String ifMissing) {
    return store.property(key, name, ifMissing).orGivenAs(Keys.LINKS.name()).copied();
  }

  /**
   * Passes over a relationship that vanishes while it, or its other end, is read. So a visitor
   * reads what it needs before it keeps anything.
   */
  private void visit(Relationship relationship, boolean mixed, Consumer<Link> visitor) {
    budget.spend(READ_WORK);
    var link = new StoredLink(relationship);
    try {

      if (!mixed || types.include(link.type())) {
        visit(link, visitor);
      }
    } catch (NotFoundException e) {
      // Another transaction has deleted it.
    }
  }

  /** Shows a relationship of these types to the visitor, unless it is a loop or is filtered out. */
  void visit(Link link, Consumer<Link> visitor) {
    if (admits(link)) {
      visitor.accept(link);
    }
  }

  /** Counts the link too. */
  private boolean admits(Link link) {
    if (link.start() == link.end()) {
      return false;
    }
    store.call().countRelationships(1);
    if (isExcepted(link)) {
      return false;
    }
    boolean passes = filter.admits(link);
    if (!passes) {
      store.call().countFilteredOut();
    }
    return passes;
  }

  private boolean isExcepted(Link link) {
    for (Types barred : except) {
      if (barred.include(link.type())) {
        return true;
      }
    }
    return false;
  }
}
