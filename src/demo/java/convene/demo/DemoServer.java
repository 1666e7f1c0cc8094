package convene.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;

/** An embedded Neo4j with the packaged plugin. It keeps nothing when it closes. */
public final class DemoServer implements AutoCloseable {
  private final Home home;
  private final DatabaseManagementService service;

  private DemoServer(Path jar, List<String> settings) throws IOException {
    home = Home.withPlugins(List.of(jar));
    service =
        new DatabaseManagementServiceBuilder(home.folder())
            .loadPropertiesFromFile(home.configure(settings))
            .build();
  }

  /** One that listens on no port. */
  static DemoServer embedded(Path jar) throws IOException {
    return new DemoServer(jar, List.of("server.bolt.enabled=false", "server.http.enabled=false"));
  }

  /** One with Bolt and Neo4j Browser on loopback. */
  public static DemoServer listening(Path jar, int httpPort, int boltPort) throws IOException {
    return new DemoServer(
        jar,
        List.of(
            "server.http.enabled=true",
            "server.http.listen_address=:" + httpPort,
            "server.http.advertised_address=:" + httpPort,
            "server.bolt.enabled=true",
            "server.bolt.listen_address=:" + boltPort,
            "server.bolt.advertised_address=:" + boltPort));
  }

  /** Where Browser is. The query string makes it connect without its login form. */
  public static String browserAddress(int httpPort) {
    return "http://" + Home.HOST + ":" + httpPort + "/browser/?preselectAuthMethod=NO_AUTH";
  }

  public GraphDatabaseService database() {
    return service.database("neo4j");
  }

  @Override
  public void close() throws IOException {
    service.shutdown();
    home.close();
  }
}
