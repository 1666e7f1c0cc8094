package convene.cache;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The relationships of some types with some of their properties, in columns. It is immutable, so
 * any number of calls can read it at once.
 *
 * <p>Relationships are numbered in the order in which a scan of the store met them, and nodes by
 * ascending id. Each node lists its relationships by descending id, which is how a call visits them
 * in the store too. A search therefore settles its ties in the same way here as there.
 */
public final class Copy {
  /** The number of a node or relationship that is not in the copy. */
  public static final int ABSENT = -1;

  // The low bits of an entry in a node's list. A loop has both.
  public static final int LEAVING = 1;
  public static final int ARRIVING = 2;

  private final IdIndex nodes;
  private final IdIndex relationships;

  /** The ids of each relationship's start and end, side by side. */
  private final PackedLongs ends;

  private final PackedLongs types;
  private final List<String> typeNames;
  private final Map<String, Column> columns;

  private final Map<String, Column> nodeColumns;
  private final NodeLists lists;

  Copy(
      IdIndex nodes,
      IdIndex relationships,
      PackedLongs ends,
      PackedLongs types,
      List<String> typeNames,
      Map<String, Column> columns,
      Map<String, Column> nodeColumns,
      NodeLists lists) {
    this.nodes = nodes;
    this.relationships = relationships;
    this.ends = ends;
    this.types = types;
    this.typeNames = typeNames;
    this.columns = columns;
    this.nodeColumns = nodeColumns;
    this.lists = lists;
  }

  public int relationshipCount() {
    return relationships.size();
  }

  /** The number of the relationship with this id, or {@link #ABSENT}. */
  public int relationship(long id) {
    return relationships.number(id);
  }

  public long id(int relationship) {
    return relationships.id(relationship);
  }

  public long start(int relationship) {
    return ends.get(2 * relationship);
  }

  public long end(int relationship) {
    return ends.get(2 * relationship + 1);
  }

  /** Its place in {@link #typeNames}. */
  public int type(int relationship) {
    return (int) types.get(relationship);
  }

  public List<String> typeNames() {
    return typeNames;
  }

  /** A property of the relationships; null if the copy was read without it. */
  public @Nullable Column column(String property) {
    return columns.get(property);
  }

  /** The same property of the nodes. */
  public @Nullable Column nodeColumn(String property) {
    return nodeColumns.get(property);
  }

  public int nodeCount() {
    return nodes.size();
  }

  /** The number of the node with this id; {@link #ABSENT} if it has no relationship here. */
  public int node(long id) {
    return nodes.number(id);
  }

  public long nodeId(int node) {
    return nodes.id(node);
  }

  /** The first entry of a node's list. */
  public int firstEntry(int node) {
    return node == ABSENT ? 0 : lists.firstEntries[node];
  }

  /** The entry after the last of a node's list. */
  public int endEntry(int node) {
    return lists.firstEntries[node + 1];
  }

  /** The relationship of an entry if it has one of these directions there; else {@link #ABSENT}. */
  public int relationshipAt(int entry, int directions) {
    return (lists.entries[entry] & directions) == 0
        ? ABSENT
        : lists.entries[entry] >>> NodeLists.DIRECTION_BITS;
  }

  /** The id of the node to which an entry's relationship joins the list's own. */
  public long otherEndAt(int entry) {
    return lists.otherEnds.get(entry);
  }
}
