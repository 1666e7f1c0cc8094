package convene.cases;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.storable.PointValue;

/** A folder with nodes.csv.gz and relationships.csv.gz, headed as for neo4j-admin's import. */
public record CsvGraph(Path folder) {
  public static final String NODES = "nodes.csv.gz";
  public static final String RELATIONSHIPS = "relationships.csv.gz";

  private static final int ROWS_PER_TRANSACTION = 50_000;

  /**
   * One line of a file.
   *
   * @param kind its label or type
   * @param start the id of a relationship's start; null for a node, whose id is a property
   */
  public record Row(String kind, String start, String end, Map<String, Object> properties) {
    public String id() {
      return (String) properties.get("id");
    }
  }

  public List<Row> read(String file) {
    var rows = new ArrayList<Row>();
    var format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (var in = new GZIPInputStream(Files.newInputStream(folder.resolve(file)));
        var parser = format.parse(new InputStreamReader(in, StandardCharsets.UTF_8))) {
      List<String[]> headers =
          parser.getHeaderNames().stream().map(name -> (name + ":string").split(":")).toList();
      for (var line : parser) {
        var properties = new LinkedHashMap<String, Object>();
        for (int i = 0; i < line.size(); i++) {
          if (!headers.get(i)[0].isEmpty() && !line.get(i).isEmpty()) {
            properties.put(headers.get(i)[0], parse(headers.get(i)[1], line.get(i)));
          }
        }
        rows.add(
            file.equals(NODES)
                ? new Row(line.get(":LABEL"), null, null, properties)
                : new Row(
                    line.get(":TYPE"), line.get(":START_ID"), line.get(":END_ID"), properties));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }

  public void loadInto(GraphDatabaseService database) {
    var elementIds = new HashMap<String, String>();
    load(
        database,
        NODES,
        (tx, row) -> {
          Node node = tx.createNode(Label.label(row.kind()));
          row.properties().forEach(node::setProperty);
          elementIds.put(row.id(), node.getElementId());
        });
    load(
        database,
        RELATIONSHIPS,
        (tx, row) -> {
          Node start = tx.getNodeByElementId(elementIds.get(row.start()));
          Node end = tx.getNodeByElementId(elementIds.get(row.end()));
          row.properties()
              .forEach(
                  start.createRelationshipTo(end, RelationshipType.withName(row.kind()))
                      ::setProperty);
        });
  }

  private void load(
      GraphDatabaseService database, String file, BiConsumer<Transaction, Row> create) {
    var rows = read(file).iterator();
    while (rows.hasNext()) {
      try (var tx = database.beginTx()) {
        for (int i = 0; i < ROWS_PER_TRANSACTION && rows.hasNext(); i++) {
          create.accept(tx, rows.next());
        }
        tx.commit();
      }
    }
  }

  private static Object parse(String type, String text) {
    return switch (type) {
      case "long" -> Long.parseLong(text);
      case "boolean" -> Boolean.parseBoolean(text);
      case "double" -> Double.parseDouble(text);
      case "long[]" -> Arrays.stream(text.split(";")).mapToLong(Long::parseLong).toArray();
      case "point" -> PointValue.parse(text);
      default -> text;
    };
  }
}
