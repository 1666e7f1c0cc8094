package convene.gtfs;

import java.io.Console;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Objects;

/** What {@code java -jar} runs. */
public final class Main {
  private static final int REFUSED = 1;
  private static final int MISUSED = 2;

  private static final String ABOUT =
      """
      Convene %s: Neo4j procedures for teams, meetings, diverse cliques, timetabled
      routes and trust paths.

      To install it, copy this jar into the plugins folder of Neo4j 5.26 or later,
      restart the server, and check with: RETURN convene.version()

      The jar also converts a GTFS feed, for which it needs no Neo4j:

      """;

  private Main() {}

  public static void main(String[] arguments) {
    var progress = new Progress(isTerminal() ? System.err : null);
    System.exit(run(List.of(arguments), System.out, System.err, progress));
  }

  /** From Java 22 on, redirected output may have a console too, which then says so. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /** Returns the exit code. */
  static int run(List<String> arguments, PrintStream out, PrintStream err, Progress progress) {
    if (arguments.isEmpty() || arguments.contains("--help") || arguments.contains("-h")) {
      String version = Main.class.getPackage().getImplementationVersion();
      out.print(ABOUT.formatted(Objects.requireNonNullElse(version, "(unpackaged)")));
      out.print(Options.USAGE);
      return 0;
    }
    Options options;
    try {
      options = Options.parse(arguments);
    } catch (Refusal e) {
      err.println("Error: " + e.getMessage() + ". See --help.");
      return MISUSED;
    }
    String failure;
    try {
      String report = Converter.convert(options, progress);
      progress.clear();
      out.print(report);
      return 0;
    } catch (Refusal e) {
      failure = e.getMessage();
    } catch (IOException e) {
      failure = describe(e);
    } catch (UncheckedIOException e) {
      failure = describe(Objects.requireNonNull(e.getCause()));
    } catch (OutOfMemoryError e) {
      failure = "this feed needs more memory; allow it, as in java -Xmx4g -jar";
    }
    progress.clear();
    err.println("Error: " + failure + ". Nothing was written.");
    return REFUSED;
  }

  private static String describe(IOException e) {
    return e instanceof AccessDeniedException
        ? "access to " + e.getMessage() + " is denied; check its permissions"
        : "a file could not be read or written ("
            + e.getMessage()
            + "); check the paths and the free space";
  }
}
