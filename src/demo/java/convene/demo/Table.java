package convene.demo;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Result;

/** Prints a result for people: nodes by their names, paths with arrows, six significant digits. */
public final class Table {
  /** A longer list continues on the next line of its cell. */
  private static final int LIST_WIDTH = 44;

  private Table() {}

  /** Runs the statements in turn, and returns the table of the last. */
  public static String of(GraphDatabaseService database, Script script) {
    String table = "";
    for (String statement : script.statements()) {
      table = database.executeTransactionally(statement, Map.of(), Table::format);
    }
    return table;
  }

  private static String format(Result result) {
    List<String> columns = result.columns();
    var lines = new ArrayList<List<String>>();
    lines.add(columns);
    while (result.hasNext()) {
      Map<String, Object> row = result.next();
      List<List<String>> cells = columns.stream().map(column -> cell(row.get(column))).toList();
      for (int line = 0; line < cells.stream().mapToInt(List::size).max().orElse(0); line++) {
        int at = line;
        lines.add(cells.stream().map(cell -> at < cell.size() ? cell.get(at) : "").toList());
      }
    }
    if (lines.size() == 1) {
      return "(no rows)\n";
    }
    int[] widths =
        IntStream.range(0, columns.size())
            .map(i -> lines.stream().mapToInt(line -> line.get(i).length()).max().orElse(0))
            .toArray();
    lines.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
    return lines.stream().map(line -> align(line, widths)).collect(joining("\n", "", "\n"));
  }

  private static String align(List<String> line, int[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(i -> line.get(i) + " ".repeat(widths[i] - line.get(i).length()))
        .collect(joining("  "))
        .stripTrailing();
  }

  private static List<String> cell(@Nullable Object value) {
    if (!(value instanceof List<?> items) || items.isEmpty()) {
      return List.of(text(value));
    }
    var lines = new ArrayList<String>();
    String line = text(items.get(0));
    for (Object item : items.subList(1, items.size())) {
      boolean fits = line.length() + text(item).length() < LIST_WIDTH;
      if (!fits) {
        lines.add(line + ",");
      }
      line = fits ? line + ", " + text(item) : text(item);
    }
    lines.add(line);
    return lines;
  }

  private static String text(@Nullable Object value) {
    if (value instanceof Node node) {
      return String.valueOf(node.getProperty("name", node.getElementId()));
    }
    if (value instanceof Path path) {
      return StreamSupport.stream(path.nodes().spliterator(), false)
          .map(Table::text)
          .collect(joining(" > "));
    }
    if (value instanceof Double number && Double.isFinite(number)) {
      var rounded = BigDecimal.valueOf(number).round(new MathContext(6));
      return rounded.stripTrailingZeros().toPlainString();
    }
    if (value instanceof List<?> items) {
      return items.stream().map(Table::text).collect(joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> entry.getKey() + ": " + text(entry.getValue()))
          .sorted()
          .collect(joining(", ", "{", "}"));
    }
    return String.valueOf(value);
  }
}
