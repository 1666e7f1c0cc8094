package convene.cases;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.storable.PointValue;

/** A folder with nodes.csv.gz and relationships.csv.gz, headed as for neo4j-admin's import. */
public record CsvGraph(Path folder) {
  private static final int ROWS_PER_TRANSACTION = 50_000;

  public void loadInto(GraphDatabaseService database) {
    var elementIds = new HashMap<String, String>();
    load(
        database,
        "nodes.csv.gz",
        (tx, row) -> {
          Node node = tx.createNode(Label.label(row.get(":LABEL")));
          setProperties(node, row);
          elementIds.put(row.get("id:ID"), node.getElementId());
        });
    load(
        database,
        "relationships.csv.gz",
        (tx, row) -> {
          Node start = tx.getNodeByElementId(elementIds.get(row.get(":START_ID")));
          Node end = tx.getNodeByElementId(elementIds.get(row.get(":END_ID")));
          var type = RelationshipType.withName(row.get(":TYPE"));
          setProperties(start.createRelationshipTo(end, type), row);
        });
  }

  private void load(
      GraphDatabaseService database, String file, BiConsumer<Transaction, CSVRecord> create) {
    var format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (var in = new GZIPInputStream(Files.newInputStream(folder.resolve(file)));
        var parser = format.parse(new InputStreamReader(in, StandardCharsets.UTF_8))) {
      var rows = parser.iterator();
      while (rows.hasNext()) {
        try (var tx = database.beginTx()) {
          for (int i = 0; i < ROWS_PER_TRANSACTION && rows.hasNext(); i++) {
            create.accept(tx, rows.next());
          }
          tx.commit();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void setProperties(Entity entity, CSVRecord row) {
    for (Map.Entry<String, String> cell : row.toMap().entrySet()) {
      String[] header = (cell.getKey() + ":string").split(":");
      if (!header[0].isEmpty() && !cell.getValue().isEmpty()) {
        entity.setProperty(header[0], parse(header[1], cell.getValue()));
      }
    }
  }

  private static Object parse(String type, String text) {
    return switch (type) {
      case "long" -> Long.parseLong(text);
      case "double" -> Double.parseDouble(text);
      case "long[]" -> Arrays.stream(text.split(";")).mapToLong(Long::parseLong).toArray();
      case "point" -> PointValue.parse(text);
      default -> text;
    };
  }
}
