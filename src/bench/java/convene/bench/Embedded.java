package convene.bench;

import java.io.Closeable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;

/**
 * A Neo4j in this JVM, without a connector: from a query to its rows. It shows only the JDK's
 * types, so that it can be used from another class loader.
 */
public final class Embedded implements Function<String, List<List<Object>>>, Closeable {
  private final DatabaseManagementService service;

  public Embedded(Path home) {
    service =
        new DatabaseManagementServiceBuilder(home)
            .loadPropertiesFromFile(home.resolve("conf").resolve("neo4j.conf"))
            .build();
  }

  @Override
  public List<List<Object>> apply(String query) {
    return service
        .database("neo4j")
        .executeTransactionally(
            query,
            Map.of(),
            result -> {
              List<String> columns = result.columns();
              return result.stream().map(row -> columns.stream().map(row::get).toList()).toList();
            });
  }

  @Override
  public void close() {
    service.shutdown();
  }
}
