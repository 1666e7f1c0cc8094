package convene.gtfs;

import static convene.gtfs.SampleFeed.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the rules of GTFS give. */
class TimetableTest {
  private final SampleFeed feed = new SampleFeed();
  @TempDir private Path folder;

  @Test
  void theSampleGivesItsStopsLegsAndWalks() throws IOException {
    Conversion run = convert(MONDAY);
    assertThat(run.out().resolve("stops.csv"))
        .hasContent(
            """
            id,name,latitude,longitude,transferTime
            c,Central,50.0,8.0,240
            m,Mühle,50.01,8.0,
            p,Pier,50.03,8.0,
            q,Quay,50.031,8.0,
            i,Isle,50.05,8.0,
            """);
    assertThat(run.out().resolve("legs.csv"))
        .hasContent(
            """
            from,to,departure,arrival,trip,route,km,board,alight
            c,m,28800,29100,day@2027-03-01,1,1.113,true,false
            m,p,29100,29401,day@2027-03-01,1,2.226,false,true
            m,c,360,1200,owl@2027-02-28,2,1.113,true,true
            q,i,29460,30360,ferry@2027-03-01T08:11:00,3,2.115,true,true
            q,i,30060,30960,ferry@2027-03-01T08:21:00,3,2.115,true,true
            """);
    assertThat(run.out().resolve("walks.csv"))
        .hasContent("from,to,seconds,km\np,q,93,0.111\nq,p,93,0.111");
    assertThat(run.printed())
        .contains(
            "5 stops, 5 legs and 2 walks",
            "kept as their own: 1 (first in stops.txt, line 6)",
            "spaced evenly: 1 (first in stop_times.txt, line 4)");
    assertThat(run.out().toFile().list()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({"2027-03-07, 115200", "2027-03-27, 198000", "2027-10-30, 205200"})
  void laterDatesKeepTheFirstClockAcrossAClockChange(String date, int mondayAtEight)
      throws IOException {
    assertThat(convert(date, "--days", "3").rows("legs"))
        .filteredOn(leg -> leg.startsWith("c,m,"))
        .first()
        .asString()
        .startsWith("c,m," + mondayAtEight + ",");
  }

  @Test
  void theDayBeforeAClockChangeIsShiftedByItsOwnLength() throws IOException {
    feed.adding("calendar_dates", "sunday,20270327,1");
    assertThat(convert("2027-03-28").rows("legs"))
        .contains("m,c,3960,4800,owl@2027-03-27,2,1.113,true,true");
  }

  @Test
  void aTripOfSeveralDaysRunsIntoTheDate() throws IOException {
    feed.adding("stop_times", "owl,49:00:00,49:00:00,p,4\nowl,50:00:00,50:00:00,m,5");
    assertThat(convert("2027-03-02").rows("legs"))
        .filteredOn(leg -> leg.contains("owl"))
        .containsExactly("p,m,3600,7200,owl@2027-02-28,2,2.226,true,true");
  }

  @Test
  void frequenciesOfTheDayBeforeGiveTheLegsFromMidnightOn() throws IOException {
    feed.adding("frequencies", "owl,23:34:00,0:00:00,600");
    Conversion run = convert(MONDAY);
    assertThat(run.rows("legs"))
        .filteredOn(leg -> leg.contains("owl"))
        .containsExactly(
            "m,c,0,840,owl@2027-02-28T23:44:00,2,1.113,true,true",
            "m,c,600,1440,owl@2027-02-28T23:54:00,2,1.113,true,true");
    assertThat(run.printed()).contains("6 legs");
  }

  @Test
  void wrappedTimesAndRepeatedRowsChangeNothing() throws IOException {
    var clean = convert(MONDAY).allRows();
    feed.replacing("stop_times", ",24:", ",0:")
        .adding("stop_times", "day,,,m,2,1,1\nowl,0:25:00,0:25:00,c1,4")
        .adding("stops", "m,Mühle,50.01,8")
        .adding("trips", "day,1,week")
        .adding("calendar_dates", "fair,20270301,1")
        .adding("frequencies", "ferry,8:11:00,8:31:00,600");
    Conversion run = convert(MONDAY);
    assertThat(run.allRows()).isEqualTo(clean);
    assertThat(run.printed())
        .contains("counted once: 5 ", "past midnight: 6 ", "within one station, dropped: 1 ");
  }

  @Test
  void eitherCalendarMayBeAbsent() throws IOException {
    assertThat(convert(new SampleFeed().without("calendar")).rows("legs"))
        .hasSize(2)
        .allMatch(leg -> leg.contains("ferry"));
    assertThat(convert(new SampleFeed().without("calendar_dates")).rows("legs"))
        .anyMatch(leg -> leg.contains("pupils"))
        .noneMatch(leg -> leg.contains("ferry"));
  }

  @Test
  void transferRulesComeBeforeNearness() throws IOException {
    feed.adding("transfers", "p,q,2,300\nm,c1,0\nm,i,3\nm,nowhere,2,60");
    Conversion run = convert(MONDAY);
    assertThat(run.rows("walks")).containsExactly("m,c,928,1.113", "p,q,300,0.111", "q,p,93,0.111");
    assertThat(run.printed()).contains("types 3 to 5: 1 ", "no distance: 1 ");
    assertThat(convert(MONDAY, "--walk=0").rows("walks"))
        .containsExactly("m,c,928,1.113", "p,q,300,0.111");
  }

  @Test
  void walksCrossTheDateLine() throws IOException {
    feed.replacing("stops", "50.03,8", "0,179.9995").replacing("stops", "50.031,8", "0,-179.9995");
    assertThat(convert(MONDAY).rows("walks")).containsExactly("p,q,93,0.111", "q,p,93,0.111");
  }

  @Test
  void whatIsNotAppliedIsCounted() throws IOException {
    feed.replacing("stop_times", "drop_off_type", "drop_off_type,location_id")
        .adding("trips", "taxi,5,week\nghost,5,never")
        .adding("stop_times", "taxi,,,,1,2,2,zone")
        .replacing("transfers", "min_transfer_time", "min_transfer_time,to_route_id")
        .adding("transfers", "m,m,2,60,1")
        .replacing("stops", "50.05,8", ",")
        .replacing("stops", "Isle", "")
        .with("agency", "")
        .with("fare_rules", "fare_id\n");
    Conversion run = convert(MONDAY);
    assertThat(run.rows("legs")).hasSize(5).last().asString().endsWith(",3,,true,true");
    assertThat(run.printed())
        .contains(
            "flexible trips, left out: 1 ",
            "in no calendar: 1 ",
            "types 3 to 5: 1 ",
            "nearby walks: 1 ",
            "without a name: 1 ",
            "are empty: 1 (agency.txt)",
            "without a time zone: 1 ",
            "fares: 1 (fare_rules.txt)");
  }

  private Conversion convert(String date, String... options) throws IOException {
    return Conversion.of(feed.save(folder), date, folder.resolve("out"), options);
  }

  private Conversion convert(SampleFeed other) throws IOException {
    return Conversion.of(other.save(folder), MONDAY, folder.resolve("out"));
  }
}
