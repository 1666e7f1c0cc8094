package convene.docs;

import convene.call.Key;
import convene.call.Keys;
import convene.procedure.Help;
import convene.testing.Database;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.neo4j.driver.Record;

/** What users can call, as the server and the code describe it. */
public final class Surface {
  private Surface() {}

  /** The rows of SHOW PROCEDURES for the plugin, by name. */
  static List<Record> procedures() {
    return Database.empty()
        .run(
            """
            SHOW PROCEDURES YIELD name, signature, mode, description, argumentDescription, returnDescription
            WHERE NOT split(name, '.')[0] IN ['db', 'dbms', 'tx', 'cdc', 'jmx'] RETURN * ORDER BY name
            """);
  }

  /** The keys of each procedure that is no {@code .stats} twin, with their defaults as Cypher. */
  public static Map<String, Map<String, String>> keys() {
    var all = new TreeMap<String, Map<String, String>>();
    Help.SIGNATURES.forEach(
        signature ->
            all.put(
                signature.name(),
                new TreeMap<>(
                    signature.keys().stream()
                        .collect(Collectors.toMap(Key::name, Surface::fallback)))));
    return all;
  }

  static String fallback(Key<?> key) {
    return key == Keys.CONCURRENCY ? "the cores, at most 4" : cypher(key.fallback());
  }

  private static String cypher(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(Surface::cypher).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> map) {
      return new TreeMap<>(map).toString().replace("=", ": ");
    }
    if (value instanceof Duration duration) {
      return "duration('" + duration + "')";
    }
    return value == null
        ? "none"
        : value instanceof String ? "'" + value + "'" : value.toString().replaceAll("\\.0$", "");
  }
}
