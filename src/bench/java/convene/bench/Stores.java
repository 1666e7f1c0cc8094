package convene.bench;

import convene.cases.CsvGraph;
import convene.demo.Home;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.neo4j.cli.AdminTool;
import org.neo4j.cli.ExecutionContext;
import org.neo4j.io.fs.DefaultFileSystemAbstraction;
import org.neo4j.io.fs.FileUtils;

/** Graphs as Neo4j stores: imported in bulk once, kept below target, and copied for each use. */
final class Stores {
  /** The settings of a database in this JVM. */
  static final List<String> EMBEDDED =
      List.of("server.bolt.enabled=false", "server.memory.pagecache.size=1g");

  private Stores() {}

  /** Puts the graph into the home of a Neo4j that has not started. */
  static void copy(CsvGraph graph, Path home) throws IOException {
    FileUtils.copyDirectory(of(graph), home.resolve("data"));
  }

  /**
   * The graph's store. Its name holds the size of the files, so that a changed graph is noticed.
   */
  static Path of(CsvGraph graph) throws IOException {
    Path nodes = graph.folder().resolve(CsvGraph.NODES).toAbsolutePath();
    Path relationships = nodes.resolveSibling(CsvGraph.RELATIONSHIPS);
    long size = Files.size(nodes) + Files.size(relationships);
    Path store = Path.of("target", "stores", graph.folder().getFileName() + "-" + size);
    if (!Files.exists(store)) {
      try (var home = Home.withPlugins(List.of())) {
        importInto(home, nodes, relationships);
        indexIds(home);
        Path draft = store.resolveSibling("draft").toAbsolutePath();
        FileUtils.deleteDirectory(draft);
        FileUtils.copyDirectory(home.folder().resolve("data"), draft);
        Files.move(draft, store);
      }
    }
    return store.toAbsolutePath();
  }

  private static void importInto(Home home, Path nodes, Path relationships) throws IOException {
    var context =
        new ExecutionContext(
            home.folder(),
            home.configure(EMBEDDED).getParent(),
            new PrintStream(OutputStream.nullOutputStream()),
            System.err,
            new DefaultFileSystemAbstraction());
    int status =
        AdminTool.execute(
            context,
            "database",
            "import",
            "full",
            "--nodes=" + nodes,
            "--relationships=" + relationships,
            "--report-file=" + home.folder().resolve("import.report"),
            "--",
            "neo4j");
    if (status != 0) {
      throw new IOException("the import of " + nodes.getParent() + " failed");
    }
  }

  /** So that finding a question's nodes costs next to nothing, for every peer alike. */
  private static void indexIds(Home home) {
    try (var database = new Embedded(home.folder())) {
      for (List<Object> label : database.apply("CALL db.labels()")) {
        database.apply("CREATE INDEX FOR (n:`%s`) ON (n.id)".formatted(label.get(0)));
      }
      database.apply("CALL db.awaitIndexes(600)");
    }
  }
}
