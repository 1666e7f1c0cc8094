package convene.cache;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import convene.search.Budget;
import convene.search.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Copy} of the relationships that one scan of the store {@linkplain #add adds}. */
public final class CopyBuilder {
  private final Budget budget;
  private final Memory memory;

  private final Memory ofIds;
  private final PackedLongs.Builder ids;
  private final PackedLongs.Builder ends;
  private final PackedLongs.Builder types;

  private final List<String> typeNames = new ArrayList<>();
  private final Map<String, Integer> typeNumbers = new HashMap<>();
  private final List<String> properties;
  private final List<Column.Builder> columns;

  /** Once it is built, the budget's memory counts the copy and nothing else. */
  public CopyBuilder(List<String> properties, Budget budget) {
    this.budget = budget;
    this.properties = properties;
    memory = budget.memory();
    ofIds = memory.share();
    ids = new PackedLongs.Builder(ofIds);
    ends = new PackedLongs.Builder(memory);
    types = new PackedLongs.Builder(memory);
    columns = newColumns();
  }

  /** {@code values} are in the order of the properties, with null for a missing one. */
  public void add(long id, long start, long end, String type, @Nullable Object[] values) {
    if (ids.size() == NodeLists.MOST_RELATIONSHIPS) {
      throw new IllegalStateException(
          "a copy holds at most " + NodeLists.MOST_RELATIONSHIPS + " relationships");
    }
    ids.add(id);
    ends.add(start);
    ends.add(end);
    if (typeNumbers.putIfAbsent(type, typeNames.size()) == null) {
      typeNames.add(type);
    }
    types.add(typeNumbers.getOrDefault(type, 0));
    for (int i = 0; i < values.length; i++) {
      columns.get(i).add(values[i]);
    }
  }

  /** The function gives a node's own values by its id. It is asked only if there are properties. */
  public Copy build(LongFunction<Map<String, Object>> valuesOfNode) {
    PackedLongs endIds = ends.build();
    Memory ofNodeIds = memory.share();
    IdIndex nodes = IdIndex.of(distinctAscending(endIds, ofNodeIds), ofNodeIds, budget);
    IdIndex relationships = IdIndex.of(ids.build(), ofIds, budget);
    return new Copy(
        nodes,
        relationships,
        endIds,
        types.build(),
        List.copyOf(typeNames),
        byName(columns),
        byName(nodeColumns(nodes, valuesOfNode)),
        new NodeLists(nodes, relationships, endIds, budget));
  }

  /** The store reads nodes fastest in this order, and their ids then pack best. */
  private PackedLongs distinctAscending(PackedLongs endIds, Memory counted) {
    Memory scratch = memory.share();
    // By an id's high bits, the place of a word that has a bit for each id that shares them.
    LongIntHashMap places = scratch.longIntMap();
    LongArrayList words = scratch.longList();
    for (int end = 0; end < endIds.size(); end++) {
      budget.spend(8);
      long id = endIds.get(end);
      int place = places.getOrDefault(id / Long.SIZE, words.size());
      if (place == words.size()) {
        places.put(id / Long.SIZE, place);
        words.add(0);
      }
      words.buffer[place] |= 1L << id;
    }
    scratch.reserveArray(places.size(), Long.BYTES);
    long[] highBits = places.keys().toArray();
    Arrays.sort(highBits);
    var ascending = new PackedLongs.Builder(counted);
    for (long high : highBits) {
      budget.spend(Long.SIZE);
      for (long word = words.get(places.get(high)); word != 0; word &= word - 1) {
        ascending.add(high * Long.SIZE + Long.numberOfTrailingZeros(word));
      }
    }
    scratch.releaseAll();
    return ascending.build();
  }

  private List<Column.Builder> nodeColumns(
      IdIndex nodes, LongFunction<Map<String, Object>> valuesOfNode) {
    List<Column.Builder> ofNodes = newColumns();
    for (int node = 0; node < nodes.size() && !ofNodes.isEmpty(); node++) {
      Map<String, Object> values = valuesOfNode.apply(nodes.id(node));
      for (int i = 0; i < ofNodes.size(); i++) {
        ofNodes.get(i).add(values.get(properties.get(i)));
      }
    }
    return ofNodes;
  }

  private List<Column.Builder> newColumns() {
    return properties.stream().map(name -> new Column.Builder(memory)).toList();
  }

  private Map<String, Column> byName(List<Column.Builder> builders) {
    var byName = new HashMap<String, Column>();
    for (int i = 0; i < builders.size(); i++) {
      byName.put(properties.get(i), builders.get(i).build());
    }
    return byName;
  }
}
