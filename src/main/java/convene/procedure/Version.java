package convene.procedure;

import java.io.IOException;
import java.util.Objects;
import java.util.Properties;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.UserFunction;

/** Tells which release of the plugin a server has loaded. */
public class Version {
  @UserFunction("convene.version")
  @Description("The version of the Convene plugin.")
  public String version() throws IOException {
    var build = new Properties();
    try (var in = Version.class.getResourceAsStream("/convene/build.properties")) {
      build.load(in);
    }
    return Objects.requireNonNull(build.getProperty("version"));
  }
}
