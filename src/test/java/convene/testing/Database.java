package convene.testing;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import convene.database.Procedures;
import convene.procedure.Version;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Record;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;

/** A Neo4j from the test harness, on loopback, with every procedure and a driver. */
public final class Database implements AutoCloseable {
  private static Database shared;

  private final Neo4j neo4j;
  private final Driver driver;

  /** Starts a database of its own, for a test that needs other settings or unused names. */
  public Database(UnaryOperator<Neo4jBuilder> settings) {
    Neo4jBuilder builder =
        Neo4jBuilders.newInProcessBuilder()
            .withDisabledServer()
            .withConfig(GraphDatabaseSettings.udc_enabled, false)
            .withConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
            .withConfig(GraphDatabaseSettings.pagecache_memory, 512L << 20)
            .withFunction(Version.class);
    namespaces().forEach(builder::withProcedure);
    neo4j = settings.apply(builder).build();
    driver =
        GraphDatabase.driver(
            neo4j.boltURI(),
            Config.builder().withLogging(Logging.none()).withTelemetryDisabled(true).build());
  }

  /** The database that tests share, emptied. It remembers the names that earlier tests used. */
  public static synchronized Database empty() {
    if (shared == null) {
      shared = new Database(UnaryOperator.identity());
    }
    shared.run("MATCH (n) DETACH DELETE n");
    return shared;
  }

  /** Every class that holds procedures. */
  public static List<Class<?>> namespaces() {
    return new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("convene.procedure")
            .stream()
            .filter(type -> type.isAssignableTo(Procedures.class))
            .<Class<?>>map(type -> type.reflect())
            .toList();
  }

  public List<Record> run(String query) {
    return run(query, Map.of());
  }

  public List<Record> run(String query, Map<String, Object> parameters) {
    try (var session = driver.session()) {
      return session.run(query, parameters).list();
    }
  }

  /** The first column of every row, as plain Java values. */
  public List<Object> column(String query) {
    return run(query).stream().map(row -> row.get(0).asObject()).toList();
  }

  public Driver driver() {
    return driver;
  }

  public GraphDatabaseService embedded() {
    return neo4j.defaultDatabaseService();
  }

  @Override
  public void close() {
    driver.close();
    neo4j.close();
  }
}
