package convene.bench;

import convene.cases.CsvGraph;
import convene.testing.Client;
import convene.testing.StockServer;
import java.io.IOException;
import java.util.List;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.Neo4jException;

/** Loading a server, and asking it. */
final class Servers {
  private Servers() {}

  /** Fills a server that has not started with a graph, starts it, and indexes its ids. */
  static Client startWith(StockServer server, CsvGraph graph)
      throws IOException, InterruptedException {
    var folder = graph.folder().toAbsolutePath();
    Process importer =
        server.launch(
            "org.neo4j.cli.AdminTool",
            "database",
            "import",
            "full",
            "--nodes=" + folder.resolve(CsvGraph.NODES),
            "--relationships=" + folder.resolve(CsvGraph.RELATIONSHIPS),
            "--",
            "neo4j");
    if (importer.waitFor() != 0) {
      throw new IOException("the import failed:\n" + server.output());
    }
    Client client = server.start();
    indexIds(client);
    return client;
  }

  /** So that finding a question's nodes costs next to nothing, for every peer alike. */
  static void indexIds(Client client) {
    for (Object label : client.column("CALL db.labels()")) {
      client.run("CREATE INDEX IF NOT EXISTS FOR (n:`%s`) ON (n.id)".formatted(label));
    }
    client.run("CALL db.awaitIndexes(600)");
  }

  /** The first column of a query; null if it hit the cap or ran out of time or memory. */
  static List<Double> values(Client client, String query) {
    try (var session = client.driver().session()) {
      var capped = TransactionConfig.builder().withTimeout(Timed.CAP).build();
      return session.run(query, capped).list(row -> row.get(0).asDouble());
    } catch (Neo4jException e) {
      if (e.getMessage().matches("(?s).*(terminated|the time limit|memory).*")) {
        return null;
      }
      throw e;
    }
  }
}
