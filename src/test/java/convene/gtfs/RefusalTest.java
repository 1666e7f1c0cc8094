package convene.gtfs;

import static convene.gtfs.SampleFeed.MONDAY;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is wrong or ambiguous gets one line that says where and why, and no output. */
class RefusalTest {
  private final SampleFeed feed = new SampleFeed();
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stops | 50.01,8 | 50.010.000,8 | line 5, column stop_lat: found '50.010.000'
          stops | 50.01,8 | 50.01,188 | line 5, column stop_lon
          stops | 50.01,8 | 50.01, | line 5, column stop_lon: found a blank
          stops | Pier | Pier, East | line 6: the row has 6 cells
          stops | Pier | "Old" Pier | line 6: text follows a closing quote
          stops | Pier | "Pier | line 6: a quote is never closed
          stops | q,Quay | p,Quay | line 7, column stop_id: 'p' has an earlier row
          stops | Central,50,8, | Central,50,8,c1 | line 2, column parent_station
          stops | stop_lat | latitude | line 1: the header lacks stop_lat
          stops | parent_station | STOP_ID | line 1, column stop_id: the header names it twice
          stop_times | 8:10:01,p | 8:61:00,p | line 2, column departure_time: found '8:61:00'
          stop_times | day,8:10:01 | day,7:10:01 | line 2, column arrival_time: 07:10:01 cannot follow
          stop_times | 8:10:01,8:10:01 | , | line 2, column arrival_time: a trip's first and last
          stop_times | p,10 | x,10 | line 2, column stop_id: found 'x'
          stop_times | p,10 | p,2 | line 4, column stop_sequence: line 2 has the same
          stop_times | m,2,1,1 | m,2,4,1 | line 4, column pickup_type
          stop_times | day,,, | Day,,, | line 4, column trip_id: found 'Day'
          frequencies | ferry | Ferry | line 2, column trip_id: found 'Ferry'
          frequencies | 600 | 0 | line 2, column headway_secs: found '0'
          frequencies | 600 | 1.200 | line 2, column headway_secs: found '1.200'
          frequencies | 8:31:00 | 8:01:00 | line 2, column end_time
          calendar_dates | fair,20270301 | fair,01/03/2027 | line 3, column date: found '01/03/2027'
          calendar_dates | fair | school | line 3, column date
          calendar | 20271231 | 20261231 | line 2, column end_date
          calendar | week,1 | week, | line 2, column monday: found a blank
          trips | owl,2 | day,2 | line 3, column trip_id
          transfers | 240 | -1 | line 2, column min_transfer_time
          agency | Europe/Berlin | Berlin | line 2, column agency_timezone
          """)
  void aBadCellIsNamed(String file, String good, String bad, String words) throws IOException {
    convert(feed.replacing(file, good, bad).save(folder)).assertRefused(file + ".txt, " + words);
    assertThat(out()).doesNotExist();
  }

  @Test
  void linesAreCountedFromTheTopOfTheFile() throws IOException {
    feed.replacing("stops", "stop_id", "Stops\n\nstop_id")
        .replacing("stops", "Central 1", "\"Central\r\n1\"")
        .replacing("stops", "50.01", "north");
    convert(feed.save(folder)).assertRefused("stops.txt, line 8, column stop_lat");
  }

  @Test
  void twoStrayQuotesDoNotSwallowARow() throws IOException {
    feed.replacing("stops", "Pier", "\"Pier").replacing("stops", "Quay", "Quay\"");
    convert(feed.save(folder)).assertRefused("stops.txt, line 6, column stop_name", "stray quotes");
  }

  @Test
  void overlappingFrequenciesAreAmbiguous() throws IOException {
    convert(feed.adding("frequencies", "ferry,8:20:00,9:00:00,300").save(folder))
        .assertRefused("frequencies.txt, line 3", "period of line 2");
  }

  @Test
  void mixedEncodingsAreAmbiguous() throws IOException {
    Path saved = feed.save(folder);
    Files.writeString(saved.resolve("stops.txt"), "z,Café,50,8\n", ISO_8859_1, APPEND);
    convert(saved).assertRefused("stops.txt, line 9", "not UTF-8");
  }

  @ParameterizedTest
  @CsvSource({"2028-01-01", "2027-03-06"})
  void aDateWithoutServiceGivesTheDatesCovered(String date) throws IOException {
    Conversion.of(feed.save(folder), date, out())
        .assertRefused("no trip runs on " + date, "2027-01-01 to 2027-12-31");
  }

  @Test
  void whatIsNoSingleWholeFeedIsRefused() throws IOException {
    convert(folder.resolve("none.zip")).assertRefused("does not exist");
    convert(feed.zip(folder, "bus/", "rail/")).assertRefused("'bus/' and 'rail/'");
    Path zip = feed.zip(folder, "");
    byte[] bytes = Files.readAllBytes(zip);
    bytes[50] ^= 1;
    convert(Files.write(zip, bytes)).assertRefused("agency.txt is damaged");
    convert(Files.write(zip, Arrays.copyOf(bytes, 500))).assertRefused("cannot be read as a zip");
    Path saved = feed.save(folder);
    Files.move(saved.resolve("frequencies.txt"), saved.resolve("frequencies.csv"));
    convert(saved).assertRefused("under the name frequencies.txt");
    convert(feed.with("stop_times", "").save(folder)).assertRefused("give no leg");
    convert(feed.without("trips").save(folder)).assertRefused("no trips.txt");
  }

  @Test
  void theLimitsHoldBeforeAnythingIsWritten() throws IOException {
    Path saved = feed.save(folder);
    try (var file = new RandomAccessFile(saved.resolve("stop_times.txt").toFile(), "rw")) {
      file.setLength(8L << 30);
    }
    convert(saved).assertRefused("more than 8 GiB");
    feed.adding("frequencies", "day,0:00:00,168:00:00,1");
    convert(feed.save(folder), "--days", "30").assertRefused("20,000,000 legs", "'day'");
    convert(feed.replacing("stops", "Pier", "x".repeat(65_537)).save(folder))
        .assertRefused("stops.txt, line 6", "65,536 characters");
    assertThat(out()).doesNotExist();
  }

  @Test
  void stopsThatAllShareOnePlaceDoNotFillTheDisk() throws IOException {
    for (int stop = 100; stop < 2400; stop++) {
      feed.adding("stops", stop + ",Nowhere,1,1")
          .adding("stop_times", "day,9:00,9:00," + stop + "," + stop);
    }
    convert(feed.save(folder)).assertRefused("5,000,000 walks", "--walk");
    assertThat(out()).isEmptyDirectory();
  }

  @Test
  void aFailureWhileWritingKeepsTheEarlierFiles() throws IOException {
    Conversion earlier = convert(feed.save(folder));
    List<String> stops = earlier.rows("stops");
    Files.delete(out().resolve("legs.csv"));
    Files.createDirectory(out().resolve("legs.csv"));
    convert(feed.replacing("stops", "Pier", "Jetty").save(folder)).assertRefused("is a folder");
    assertThat(earlier.rows("stops")).isEqualTo(stops);
    assertThat(out().toFile().list()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          convert f | the only command is gtfs
          gtfs f --out o | --date is required
          gtfs f --date 1/3/2027 --out o | such as 2025-01-08
          gtfs f --date --out o | --date needs a value
          gtfs f g --date 2027-03-01 --out o | name one feed
          gtfs f --date 2027-03-01 --out o --days 0 | from 1 to 366
          gtfs f --date 2027-03-01 --out o --wlak 5 | '--wlak' is not one of
          gtfs f --date 2027-03-01 --out o --platforms=no | --platforms takes no value
          gtfs f --date 2027-03-01 --out o --encoding none | --encoding takes
          """)
  void aBadCommandLineIsExplained(String line, String words) {
    Conversion.of(List.of(line.split(" ")), out()).assertRefused(words, "--help");
  }

  private Path out() {
    return folder.resolve("out");
  }

  private Conversion convert(Path saved, String... options) {
    return Conversion.of(saved, MONDAY, out(), options);
  }
}
