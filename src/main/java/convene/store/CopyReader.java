package convene.store;

import convene.cache.Copy;
import convene.cache.CopyBuilder;
import convene.cache.CopyRequest;
import convene.call.MissingNames;
import convene.search.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.Log;

/**
 * Reads a copy for the cache, in the cache's thread. Its transaction has the privileges of the
 * caller who asked for the copy, and sees only what is committed.
 */
record CopyReader(GraphDatabaseService database, Log log, Types types)
    implements CopyRequest.Origin {
  /** It is left open, so that SHOW TRANSACTIONS has it as the transaction's current query. */
  private static final String LABEL =
      "UNWIND [1, 2] AS row RETURN 'Convene reads a copy for maxStaleness'";

  /** The transaction is asked whether it has been terminated once in so many records. */
  private static final int RECORDS_PER_LOOK = 256;

  @Override
  public Copy read(List<String> properties, Budget budget) {
    try (Transaction transaction = database.beginTx()) {
      boolean mixed = new Schema(transaction, new MissingNames()).scansAll(types);
      try (var label = transaction.execute(LABEL)) {
        label.next();
        return new Reading(transaction, properties, budget).run(mixed);
      }
    }
  }

  @Override
  public boolean isAvailable() {
    return database.isAvailable(0);
  }

  @Override
  public void warn(String line) {
    log.warn("%s", line);
  }

  private final class Reading {
    private final Transaction transaction;
    private final String[] names;
    private final @Nullable Object[] values;
    private final Budget budget;
    private final CopyBuilder builder;
    private long records;

    Reading(Transaction transaction, List<String> properties, Budget budget) {
      this.transaction = transaction;
      this.budget = budget;
      names = properties.toArray(String[]::new);
      values = new Object[names.length];
      builder = new CopyBuilder(properties, budget);
    }

    Copy run(boolean mixed) {
      types.scan(transaction, mixed, Long.MAX_VALUE, this::add);
      return builder.build(this::valuesOfNode);
    }

    private void add(Relationship relationship) {
      countRecord();
      Store.unlessDeleted(() -> addIfOfTypes(relationship), false);
    }

    private boolean addIfOfTypes(Relationship relationship) {
      String type = relationship.getType().name();
      if (!types.include(type)) {
        return false;
      }
      Map<String, Object> all = names.length > 1 ? relationship.getProperties(names) : null;
      Arrays.setAll(
          values, i -> all == null ? relationship.getProperty(names[i], null) : all.get(names[i]));
      builder.add(
          Ids.of(relationship), Ids.ofStart(relationship), Ids.ofEnd(relationship), type, values);
      return true;
    }

    private Map<String, Object> valuesOfNode(long id) {
      countRecord();
      return Store.unlessDeleted(() -> Ids.node(transaction, id).getProperties(names), Map.of());
    }

    private void countRecord() {
      budget.spend(LinkSource.READ_WORK);
      if (++records % RECORDS_PER_LOOK == 0) {
        // Iterators go on in a terminated transaction, but this throws.
        transaction.getAllLabels();
      }
    }
  }
}
