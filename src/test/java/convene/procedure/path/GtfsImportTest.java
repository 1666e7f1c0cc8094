package convene.procedure.path;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import convene.testing.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.configuration.GraphDatabaseSettings;

class GtfsImportTest {
  private static final Map<String, String> FEED =
      Map.of(
          "calendar",
          """
          service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
          week,1,1,1,1,1,0,0,20270101,20271231
          school,1,1,1,1,1,0,0,20270101,20271231
          sunday,0,0,0,0,0,0,1,20270101,20271231
          old,1,1,1,1,1,1,1,20260101,20261231\
          """,
          "calendar_dates",
          "service_id,date,exception_type\nschool,20270301,2\nfair,20270301,1\nweek,20270302,2",
          "trips",
          "trip_id,route_id,service_id\nday,1,week\nowl,2,sunday\nx,3,fair\ny,4,school\nz,5,old",
          "stops",
          """
          stop_id,stop_name,stop_lat,stop_lon,parent_station
          c1,Central 1,50.0001,8,c
          c,Central,50,8,
          c2,Central 2,50.0002,8,c
          m,Mühle,50.01,8,
          p,Pier,50.03,8,\
          """,
          "stop_times",
          """
          trip_id,arrival_time,departure_time,stop_id,stop_sequence
          day,8:10:00,8:10:00,p,10
          day,7:58:00,8:00:00,c1,1
          day,,,m,2
          owl,23:50:00,23:50:00,p,1
          owl,24:05:00,24:06:00,m,2
          owl,24:20:00,24:20:00,c2,3
          x,24:30:00,24:30:00,p,1
          x,25:00:00,25:00:00,c2,2
          y,9:00:00,9:00:00,p,1
          y,9:10:00,9:10:00,m,2
          z,9:00:00,9:00:00,p,1
          z,9:10:00,9:10:00,m,2\
          """);

  private static final Map<String, UnaryOperator<String>> COPIES =
      Map.of(
          "plain", text -> text,
          "byte-order mark", text -> "\uFEFF" + text,
          "CRLF", text -> text.replace("\n", "\r\n") + "\r\n\r\n",
          "quoted", text -> cells(text, "\"", false),
          "padded", text -> cells(text, " ", false),
          "reordered", text -> cells(text, "", true),
          "marked and quoted", text -> "\uFEFF" + cells(text, "\"", true));

  @Test
  void importsOneDateFromEveryCopy(@TempDir Path imports) throws IOException {
    String script = Files.readString(Path.of("cypher-examples/recipes/gtfs-import.cypher"));
    Path feed = Files.createDirectory(imports.resolve("gtfs"));
    try (var database =
        new Database(b -> b.withConfig(GraphDatabaseSettings.load_csv_file_url_root, imports))) {
      for (var copy : COPIES.entrySet()) {
        for (var file : FEED.entrySet()) {
          Files.writeString(
              feed.resolve(file.getKey() + ".txt"), copy.getValue().apply(file.getValue()));
        }
        Arrays.stream(script.split(";\n")).forEach(database::run);
        assertThat(
                database.column(
                    "MATCH (a)-[r]->(b) RETURN [a.name, b.name, r.departure, r.arrival, r.km]"
                        + " ORDER BY r.departure"))
            .as(copy.getKey())
            .containsExactly(
                List.of("Mühle", "Central", 360L, 1200L, 1.113),
                List.of("Central", "Mühle", 28800L, 29100L, 1.113),
                List.of("Mühle", "Pier", 29100L, 29400L, 2.226),
                List.of("Pier", "Central", 88200L, 90000L, 3.34));
        assertThat(database.column("MATCH (n) RETURN n.id")).containsOnly("c", "m", "p");
      }
    }
  }

  private static String cells(String text, String around, boolean reversed) {
    return text.lines()
        .map(
            line -> {
              List<String> cells = Arrays.asList(line.split(",", -1));
              if (reversed) {
                Collections.reverse(cells);
              }
              return cells.stream().map(cell -> around + cell + around).collect(joining(","));
            })
        .collect(joining("\n"));
  }
}
