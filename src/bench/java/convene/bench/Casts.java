package convene.bench;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import convene.cases.CsvGraph;
import convene.cases.CsvGraph.Row;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * Who acted in each film, from a graph of {@code (:Person)-->(:Film)} whose people have numbers.
 */
record Casts(List<int[]> casts) {
  static final String GRAPH = "actors";

  static Casts read(CsvGraph graph) {
    return new Casts(
        graph.read(CsvGraph.RELATIONSHIPS).stream()
            .collect(groupingBy(Row::end, LinkedHashMap::new, mapping(Row::start, toList())))
            .values()
            .stream()
            .map(cast -> cast.stream().mapToInt(Integer::parseInt).distinct().toArray())
            .toList());
  }

  /** The people alone, with a stored link for each pair in each cast. */
  CsvGraph asLinks() throws IOException {
    return GraphFiles.write(GRAPH + "-linked", this::writePeople, this::writePairs);
  }

  private void writePeople(Writer out) throws IOException {
    out.write("id:ID,:LABEL\n");
    for (int person : casts.stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray()) {
      out.write(person + ",Person\n");
    }
  }

  private void writePairs(Writer out) throws IOException {
    out.write(":START_ID,:END_ID,:TYPE\n");
    for (int[] cast : casts) {
      for (int i = 0; i < cast.length; i++) {
        for (int j = 0; j < i; j++) {
          out.write(cast[j] + "," + cast[i] + ",ACTED_WITH\n");
        }
      }
    }
  }
}
