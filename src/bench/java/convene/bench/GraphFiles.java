package convene.bench;

import convene.cases.CsvGraph;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;

/** The files of generated graphs, which are kept below target. */
final class GraphFiles {
  private GraphFiles() {}

  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** Writes the nodes and then the relationships, unless the graph is there. */
  static CsvGraph write(String name, Content nodes, Content relationships) throws IOException {
    Path folder = Path.of("target", "graphs", name);
    if (!Files.exists(folder)) {
      Path draft = Files.createDirectories(folder.resolveSibling(name + ".draft"));
      write(draft.resolve(CsvGraph.NODES), nodes);
      write(draft.resolve(CsvGraph.RELATIONSHIPS), relationships);
      Files.move(draft, folder);
    }
    return new CsvGraph(folder);
  }

  private static void write(Path file, Content content) throws IOException {
    var zipped =
        new GZIPOutputStream(Files.newOutputStream(file), 1 << 16) {
          {
            def.setLevel(1);
          }
        };
    try (var out = new BufferedWriter(new OutputStreamWriter(zipped, StandardCharsets.UTF_8))) {
      content.writeTo(out);
    }
  }
}
