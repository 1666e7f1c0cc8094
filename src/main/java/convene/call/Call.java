package convene.call;

import convene.search.Budget;
import java.util.function.Supplier;
import org.neo4j.graphdb.Transaction;

/** One running procedure call: its config, its budget, and its way to the caller's transaction. */
public final class Call {
  private final Transaction transaction;
  private final Config config;
  private final Budget budget;
  private final CacheUse cache;

  private final MissingNames missingNames = new MissingNames();
  private long nodeCount;
  private long filteredOut;
  private boolean connectorsMet;
  private long relationshipCount;
  private long readNanos;
  private boolean reading;
  private boolean needsRows;

  Call(Transaction transaction, Config config, Budget budget, CacheUse cache) {
    this.cache = cache;
    this.transaction = transaction;
    this.config = config;
    this.budget = budget;
  }

  public Transaction transaction() {
    return transaction;
  }

  public Config config() {
    return config;
  }

  public Budget budget() {
    return budget;
  }

  public CacheUse cache() {
    return cache;
  }

  public MissingNames missingNames() {
    return missingNames;
  }

  /** Runs work that counts as reading in the statistics, be it before the search or during it. */
  public <T> T read(Supplier<T> work) {
    if (reading) {
      return work.get();
    }
    reading = true;
    long before = System.nanoTime();
    try {
      return work.get();
    } finally {
      readNanos += System.nanoTime() - before;
      reading = false;
    }
  }

  /**
   * Fails the call unless a fact about an answer holds when it is read from the store once more.
   *
   * @param fact such as "every member has enough links"
   */
  public static void recheck(boolean holds, String fact) {
    if (!holds) {
      throw new CallException(
          "the answer failed its re-check against the stored data (expected: "
              + fact
              + "). If another transaction changed the graph meanwhile, run the call again;"
              + " otherwise report this as a bug in Convene");
    }
  }

  /**
   * Says that the outcome can be trusted only if its rows can be made, so that {@code .stats} makes
   * them too.
   */
  public void requireRows() {
    needsRows = true;
  }

  boolean needsRows() {
    return needsRows || cache.isOnCopy();
  }

  public void countNode() {
    nodeCount++;
  }

  public void countRelationships(long count) {
    relationshipCount += count;
  }

  /** Takes note of a relationship that {@code relationshipWhere} left out. */
  public void countFilteredOut() {
    filteredOut++;
  }

  /** Of the relationships read so far. */
  public record Counts(long read, long filteredOut) {}

  public Counts counts() {
    return new Counts(relationshipCount, filteredOut);
  }

  /** Forgets the relationships that were counted since, as nothing has used them. */
  public void takeBackTo(Counts earlier) {
    relationshipCount = earlier.read;
    filteredOut = earlier.filteredOut;
  }

  /** Takes note of a relationship between two connectors, which links nobody. */
  public void noteConnectorsMeet() {
    connectorsMet = true;
  }

  /** Words to follow the reason for having no answer: what was read but made no link. */
  String unusedRelationships() {
    String filtered =
        ". relationshipWhere left out %d of the %s read"
            .formatted(filteredOut, Words.count(relationshipCount, "relationship"));
    String connectors =
        ". Some connectors are joined to other connectors, but a link never runs through two in a"
            + " row. Take a label out of through, or build the links with Cypher and pass them as"
            + " links";
    return (filteredOut > 0 ? filtered : "") + (connectorsMet ? connectors : "");
  }

  long relationshipCount() {
    return relationshipCount;
  }

  long nodeCount() {
    return nodeCount;
  }

  long readNanos() {
    return readNanos;
  }
}
