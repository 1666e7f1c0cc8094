package convene.bench;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import convene.cases.Case;
import convene.cases.CsvGraph;
import convene.testing.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** The graphs and the cases to measure on: those given, or else generated ones. */
final class Workload implements AutoCloseable {
  private static final int GENERATED_SIZE = 100_000;

  private final Path data;
  private final List<Case> cases;
  private final Map<String, Database> databases = new HashMap<>();

  Workload() throws IOException {
    String givenData = System.getProperty("convene.data", "");
    String givenCases = System.getProperty("convene.cases", "");
    if (givenData.isEmpty() != givenCases.isEmpty()) {
      throw new IllegalArgumentException(
          "give both -Dconvene.data and -Dconvene.cases, or neither");
    }
    if (givenData.isEmpty()) {
      var graph = new PowerLawGraph(GENERATED_SIZE);
      data = graph.write().folder().getParent();
      cases = graph.cases(4);
    } else {
      data = Path.of(givenData);
      cases = Case.read(Path.of(givenCases));
    }
  }

  /** The questions to the procedures whose names match, by their graph. */
  Map<String, List<Question>> questions(String procedures) {
    return cases.stream()
        .filter(known -> known.data() != null && known.procedure().matches(procedures))
        .map(Question::of)
        .collect(groupingBy(Question::data, TreeMap::new, toList()));
  }

  CsvGraph graph(String name) {
    return new CsvGraph(data.resolve(name));
  }

  /** A database in this JVM that holds the graph. */
  Database database(String name) {
    return databases.computeIfAbsent(
        name,
        ignored -> {
          var database = new Database(UnaryOperator.identity());
          graph(name).loadInto(database.embedded());
          Servers.indexIds(database);
          return database;
        });
  }

  @Override
  public void close() {
    databases.values().forEach(Database::close);
  }
}
