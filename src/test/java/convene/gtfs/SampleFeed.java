package convene.gtfs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A small feed that tests change. On {@link #MONDAY} it has a little of everything. */
public final class SampleFeed {
  public static final String MONDAY = "2027-03-01";

  private final Map<String, String> files = new TreeMap<>();

  public SampleFeed() {
    with("agency", "agency_name,agency_timezone\nBuses,Europe/Berlin\n");
    with(
        "calendar",
        """
        service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
        week,1,1,1,1,1,0,0,20270101,20271231
        school,1,1,1,1,1,0,0,20270101,20271231
        sunday,0,0,0,0,0,0,1,20270101,20271231
        """);
    with("calendar_dates", "service_id,date,exception_type\nschool,20270301,2\nfair,20270301,1\n");
    with(
        "trips",
        """
        trip_id,route_id,service_id,trip_headsign
        day,1,week,Harbour
        owl,2,sunday,
        ferry,3,fair,Isle
        pupils,4,school,
        """);
    with(
        "routes",
        """
        route_id,route_short_name,route_long_name,route_type
        1,X1,Express,3
        2,N2,,700
        3,,Island Ferry,4
        4,S,School,3
        """);
    with(
        "stops",
        """
        stop_id,stop_name,stop_lat,stop_lon,parent_station
        c1,Central 1,50.0001,8,c
        c,Central,50,8,
        c2,Central 2,50.0002,8,c
        m,Mühle,50.01,8,
        p,Pier,50.03,8,gone
        q,Quay,50.031,8,
        i,Isle,50.05,8,
        """);
    with(
        "stop_times",
        """
        trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type
        day,8:10:01,8:10:01,p,10,,
        day,7:58:00,8:00:00,c1,1,,
        day,,,m,2,1,1
        owl,23:50:00,23:50:00,p,1,,
        owl,24:05:00,24:06:00,m,2,,
        owl,24:20:00,24:20:00,c2,3,,
        ferry,5:58:00,6:00:00,q,1,,
        ferry,6:15:00,6:15:00,i,2,,
        pupils,9:00:00,9:00:00,p,1,,
        pupils,9:10:00,9:10:00,m,2,,
        """);
    with("frequencies", "trip_id,start_time,end_time,headway_secs\nferry,8:11:00,8:31:00,600\n");
    with(
        "transfers",
        "from_stop_id,to_stop_id,transfer_type,min_transfer_time\nc1,c2,2,240\nc2,c1,2,120\n");
  }

  public SampleFeed with(String file, String text) {
    files.put(file + ".txt", text);
    return this;
  }

  public SampleFeed without(String file) {
    files.remove(file + ".txt");
    return this;
  }

  public SampleFeed adding(String file, String rows) {
    return with(file, files.get(file + ".txt") + rows + "\n");
  }

  public SampleFeed replacing(String file, String old, String replacement) {
    String text = files.get(file + ".txt");
    if (!text.contains(old)) {
      throw new IllegalArgumentException(file + " lacks " + old);
    }
    return with(file, text.replace(old, replacement));
  }

  /** Writes a new folder within this one. */
  public Path save(Path parent) throws IOException {
    return save(parent, text -> text.getBytes(UTF_8));
  }

  Path save(Path parent, Function<String, byte[]> saving) throws IOException {
    Path folder = Files.createTempDirectory(parent, "feed");
    for (var file : files.entrySet()) {
      Files.write(folder.resolve(file.getKey()), saving.apply(file.getValue()));
    }
    return folder;
  }

  /** Writes a zip that holds the files once under each prefix. */
  public Path zip(Path parent, String... prefixes) throws IOException {
    Path zip = Files.createTempFile(parent, "feed", ".zip");
    try (var out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (String prefix : prefixes) {
        for (var file : files.entrySet()) {
          out.putNextEntry(new ZipEntry(prefix + file.getKey()));
          out.write(file.getValue().getBytes(UTF_8));
        }
      }
    }
    return zip;
  }
}
