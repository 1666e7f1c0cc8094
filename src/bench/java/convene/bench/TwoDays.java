package convene.bench;

import convene.cases.Case;
import convene.cases.CsvGraph;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A city's afternoon buses with their legs repeated a day later, so that journeys wait overnight.
 */
final class TwoDays {
  static final String GRAPH = "porto-alegre";

  private static final int DAY = 86_400;
  private static final int PAIRS = 24;

  private TwoDays() {}

  static CsvGraph write(CsvGraph day) throws IOException {
    var both = new CsvGraph(Path.of("target", "graphs", "two-days"));
    Files.createDirectories(both.folder());
    Files.write(
        both.folder().resolve(CsvGraph.NODES),
        Files.readAllBytes(day.folder().resolve(CsvGraph.NODES)));
    List<String> lines = lines(day, CsvGraph.RELATIONSHIPS);
    List<String> header =
        Stream.of(lines.get(0).split(",")).map(name -> name.replaceFirst("(.):.*", "$1")).toList();
    try (var out =
        new PrintStream(
            new GZIPOutputStream(
                Files.newOutputStream(both.folder().resolve(CsvGraph.RELATIONSHIPS))),
            false,
            StandardCharsets.UTF_8)) {
      lines.forEach(out::println);
      for (String line : lines) {
        String[] cells = line.split(",", -1);
        if (cells[header.indexOf(":TYPE")].equals("CONNECTION")) {
          for (int time : new int[] {header.indexOf("departure"), header.indexOf("arrival")}) {
            cells[time] = String.valueOf(Long.parseLong(cells[time]) + DAY);
          }
          cells[header.indexOf("trip")] += "+1";
          out.println(String.join(",", cells));
        }
      }
    }
    return both;
  }

  /** Seeded pairs of stops, from 13:00, 15:00 or 16:00, or by then on the next day. */
  static List<Case> cases(CsvGraph day, String objective) throws IOException {
    List<String> stops =
        lines(day, CsvGraph.NODES).stream().skip(1).map(line -> line.split(",")[0]).toList();
    var random = new Random(1);
    var cases = new ArrayList<Case>();
    for (int pair = 1; pair <= PAIRS; pair++) {
      int time = 3600 * List.of(13, 15, 16).get(pair % 3);
      String query =
          """
          MATCH (a:Stop {id: '%s'}), (z:Stop {id: '%s'}) CALL path.tmcKcp(a, z, 1, {objective: '%s', %s, \
          relationshipWeightProperty: 'km', tripProperty: 'trip', boardProperty: 'board', alightProperty: 'alight', \
          minTransferTime: 120, walking: {relationshipTypes: 'WALK', durationProperty: 'seconds'}}) \
          YIELD totalCost, optimal RETURN totalCost, optimal
          """
              .formatted(
                  stops.get(random.nextInt(stops.size())),
                  stops.get(random.nextInt(stops.size())),
                  objective,
                  objective.equals("departure") ? "to: " + (time + DAY) : "from: " + time);
      cases.add(Case.unanswered(objective + "-" + pair, "two-days", query));
    }
    return cases;
  }

  private static List<String> lines(CsvGraph graph, String file) throws IOException {
    try (var in = new GZIPInputStream(Files.newInputStream(graph.folder().resolve(file)))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }
}
