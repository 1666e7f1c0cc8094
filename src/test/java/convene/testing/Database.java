package convene.testing;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import convene.call.Procedures;
import convene.procedure.Help;
import convene.procedure.Version;
import java.util.List;
import java.util.function.UnaryOperator;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;

/** A Neo4j from the test harness, on loopback, with every procedure and a driver. */
public final class Database extends Client {
  private static Database shared;

  private final Neo4j neo4j;

  /** Starts a database of its own, for a test that needs other settings or unused names. */
  public Database(UnaryOperator<Neo4jBuilder> settings) {
    this(start(settings));
  }

  private Database(Neo4j neo4j) {
    super(neo4j.boltURI().toString());
    this.neo4j = neo4j;
  }

  private static Neo4j start(UnaryOperator<Neo4jBuilder> settings) {
    Neo4jBuilder builder =
        Neo4jBuilders.newInProcessBuilder()
            .withDisabledServer()
            .withConfig(GraphDatabaseSettings.udc_enabled, false)
            .withConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
            .withConfig(GraphDatabaseSettings.pagecache_memory, 512L << 20)
            // Otherwise each database idles for seconds before it closes.
            .withConfig(GraphDatabaseInternalSettings.netty_server_shutdown_quiet_period, 0)
            .withFunction(Version.class)
            .withProcedure(Help.class);
    namespaces().forEach(builder::withProcedure);
    return settings.apply(builder).build();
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

  public GraphDatabaseService embedded() {
    return neo4j.defaultDatabaseService();
  }

  @Override
  public void close() {
    super.close();
    neo4j.close();
  }
}
