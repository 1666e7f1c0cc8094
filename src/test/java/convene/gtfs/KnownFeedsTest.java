package convene.gtfs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Published feeds in the subfolder gtfs of the known data, against their known graphs. */
class KnownFeedsTest {
  private static final String DATA = System.getProperty("convene.data", "");

  @ParameterizedTest
  @CsvSource({
    "new-york.zip, 2025-01-08, 34026, new-york",
    "bart.zip, 2009-10-07, 14725, bart",
    "sao-paulo.zip, 2019-10-09, 144773, sao-paulo",
    "berlin.zip, 2020-12-02, 3966, berlin",
    "cairns, 2014-06-04, 16507, cairns-day",
    "porto-alegre.zip, 2019-02-06, 10527,",
    "spec-sample.zip, 2007-06-05, 452,",
    "caltrain, 2017-07-26, 1412,"
  })
  void aFeedGivesItsKnownLegs(String feed, String date, int legs, String graph, @TempDir Path out)
      throws IOException {
    assumeFalse(DATA.isEmpty(), "give -Dconvene.data=<folder>");
    assertThat(Conversion.of(Path.of(DATA, "gtfs", feed), date, out).rows("legs").size())
        .isEqualTo(legs);
    if (graph == null) {
      return;
    }
    Path file = Path.of(DATA, graph, "relationships.csv.gz");
    var known =
        read(new GZIPInputStream(Files.newInputStream(file))).stream()
            .collect(Collectors.partitioningBy(row -> row.get(":TYPE").equals("WALK")));
    assertSame(
        out.resolve("legs.csv"),
        "from to departure arrival km route board alight",
        known.get(false),
        ":START_ID :END_ID departure:long arrival:long km:double route board:boolean"
            + " alight:boolean");
    assertSame(
        out.resolve("walks.csv"),
        "from to seconds km",
        known.get(true),
        ":START_ID :END_ID seconds:long km:double");
  }

  private static void assertSame(
      Path file, String columns, List<CSVRecord> known, String knownColumns) throws IOException {
    assertThat(lines(read(Files.newInputStream(file)), columns))
        .isEqualTo(lines(known, knownColumns));
  }

  private static List<String> lines(List<CSVRecord> rows, String columns) {
    String[] names = columns.split(" ");
    return rows.stream()
        .map(row -> Stream.of(names).map(name -> cell(row, name)).toList().toString())
        .sorted()
        .toList();
  }

  private static String cell(CSVRecord row, String column) {
    return column.startsWith("km") ? Double.valueOf(row.get(column)).toString() : row.get(column);
  }

  private static List<CSVRecord> read(InputStream in) throws IOException {
    try (var parser =
        CSVFormat.DEFAULT.builder().setHeader().get().parse(new InputStreamReader(in, UTF_8))) {
      return parser.getRecords();
    }
  }
}
