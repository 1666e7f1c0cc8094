package convene.store;

import convene.call.CallException;
import convene.search.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.NotFoundException;

/**
 * The links that were read at one node, held back so that they can be visited by descending id.
 * Searches settle ties by the order of links, and a copy can give this order without having to
 * learn the store's.
 */
final class HeldLinks implements AutoCloseable {
  /** Of a relationship, its link, two values that were read ahead, and its place in the list. */
  private static final int LINK_BYTES = 160;

  private static final int VISIT_WORK = 16;

  private static final Comparator<HeldLink> BY_DESCENDING_ID =
      (first, second) -> Long.compare(second.id(), first.id());

  private final Budget budget;
  private final List<HeldLink> links = new ArrayList<>();

  /** Of the links that a filter refused with an error, the one that comes first. */
  private long refusedId = -1;

  private @Nullable CallException refusal;

  HeldLinks(Budget budget) {
    this.budget = budget;
  }

  void add(HeldLink link) {
    budget.memory().reserve(LINK_BYTES);
    links.add(link);
  }

  /** The error is thrown when it is this link's turn. */
  void refuse(long link, CallException error) {
    if (link > refusedId) {
      refusedId = link;
      refusal = error;
    }
  }

  void visit(Consumer<Link> visitor) {
    links.sort(BY_DESCENDING_ID);
    for (int i = 0; i < links.size() && links.get(i).id() > refusedId; i++) {
      budget.spend(VISIT_WORK);
      try {
        visitor.accept(links.get(i));
      } catch (NotFoundException e) {
        // Another transaction has deleted it, or its other end.
      }
    }
    if (refusal != null) {
      throw refusal;
    }
  }

  @Override
  public void close() {
    budget.memory().release((long) LINK_BYTES * links.size());
  }
}
