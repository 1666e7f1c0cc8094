package convene.demo;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.neo4j.graphdb.GraphDatabaseService;

/** Runs each scenario and prints its call with the result. With {@code -Dserve} it stays up. */
public final class Demo {
  private Demo() {}

  /** Takes the path of the packaged jar. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path jar = Path.of(arguments[0]);
    if (Boolean.getBoolean("serve")) {
      serve(jar, freePort("http.port", 7474), freePort("bolt.port", 7687));
    } else {
      try (var server = DemoServer.embedded(jar)) {
        show(server.database());
      }
    }
  }

  private static void serve(Path jar, int httpPort, int boltPort)
      throws IOException, InterruptedException {
    if (httpPort == boltPort) {
      quit(
          "Browser and Bolt cannot share port "
              + httpPort
              + ". Change -Dhttp.port or -Dbolt.port.");
    }
    var server = DemoServer.listening(jar, httpPort, boltPort);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server)));
    show(server.database());
    System.out.printf(
        """
        Neo4j Browser  %s
        Bolt           bolt://%s:%d  (no login)
        Paste any query from above into Browser. Ctrl-C stops the demo and deletes its data.
        """,
        DemoServer.browserAddress(httpPort), Home.HOST, boltPort);
    Thread.currentThread().join();
  }

  private static void show(GraphDatabaseService database) {
    for (Path file : Script.scenarios()) {
      Script script = Script.read(file);
      System.out.printf("== %s ==%n%n%s;%n%n%s%n", file, script.last(), Table.of(database, script));
    }
  }

  private static int freePort(String option, int usual) {
    String wanted = System.getProperty(option, String.valueOf(usual));
    try {
      return Home.probe(Integer.parseInt(wanted));
    } catch (IOException e) {
      return quit(
          "Port %s is in use. Stop what holds it, or choose another with -D%s=<port>."
              .formatted(wanted, option));
    } catch (IllegalArgumentException e) {
      return quit("-D%s must be a port number up to 65535, but is '%s'.".formatted(option, wanted));
    }
  }

  /** Ends the JVM itself, because Maven would bury the message of an exception. */
  @SuppressWarnings("SystemExitOutsideMain")
  private static int quit(String message) {
    System.err.println(message);
    System.exit(1);
    throw new IllegalStateException(message);
  }

  private static void stop(DemoServer server) {
    try {
      server.close();
      System.out.println("The demo has stopped.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
