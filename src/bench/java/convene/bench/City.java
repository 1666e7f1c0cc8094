package convene.bench;

import convene.cases.Case;
import convene.cases.CsvGraph;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A seeded day's timetable of about two million legs among 10,000 stops, on a grid 40 km wide.
 * Three bus lines serve each street end to end, every 15 to 60 minutes. Below every tenth street, a
 * metro calls at every fifth stop, every 6 minutes. All run both ways from 5:00 to 24:00.
 */
final class City {
  private static final String NAME = "city";
  private static final int SIDE = 100;
  private static final int BLOCK_METRES = 400;
  private static final int BUS_LEGS = 33;
  private static final int[] BUS_HEADWAYS = {900, 1200, 1800, 3600};
  private static final int BUS_METRES_PER_SECOND = 6;
  private static final int METRO_STREETS = 10;
  private static final int METRO_STOPS = 5;
  private static final int METRO_HEADWAY = 360;
  private static final int METRO_METRES_PER_SECOND = 15;
  private static final int DWELL_SECONDS = 20;
  private static final int HOUR = 3600;
  private static final int QUESTIONS = 11;

  private final Random random = new Random(1);
  private final Writer out;
  private int routes;

  private City(Writer out) {
    this.out = out;
  }

  static CsvGraph write() throws IOException {
    return GraphFiles.write(NAME, City::writeStops, out -> new City(out).writeLegs());
  }

  /** Earliest arrivals. */
  static List<Case> cases() {
    return questions(
        NAME,
        "path.tmcKcp(a, b, 1, {%s, objective: 'arrival', relationshipTypes: 'CONNECTION',"
            + " relationshipWeightProperty: 'km', tripProperty: 'trip', boardProperty: 'board',"
            + " alightProperty: 'alight'}) YIELD totalCost AS value, optimal");
  }

  static List<Case> boards() {
    return questions("board", "path.journeys(a, b, {%s}) YIELD arrival AS value, optimal");
  }

  /** Between random stops, from a random time between 6:00 and 18:00. */
  private static List<Case> questions(String name, String call) {
    var random = new Random(2);
    var cases = new ArrayList<Case>();
    for (int i = 1; i <= QUESTIONS; i++) {
      String stops =
          "MATCH (a:Stop {id: '%d'}), (b:Stop {id: '%d'}) CALL "
              .formatted(random.nextInt(SIDE * SIDE), random.nextInt(SIDE * SIDE));
      String times = "minTransferTime: 120, from: " + random.nextInt(6 * HOUR, 18 * HOUR);
      String query = stops + call.formatted(times) + " RETURN value, optimal";
      cases.add(Case.unanswered(name + "-" + i, NAME, query));
    }
    return cases;
  }

  private static void writeStops(Writer out) throws IOException {
    out.write("id:ID,:LABEL\n");
    for (int stop = 0; stop < SIDE * SIDE; stop++) {
      out.write(stop + ",Stop\n");
    }
  }

  private void writeLegs() throws IOException {
    out.write(
        ":START_ID,:END_ID,:TYPE,departure:long,arrival:long,trip,route,km:double,board:boolean,alight:boolean\n");
    for (int street = 0; street < SIDE; street++) {
      writeStreet(street, street * SIDE, 1);
      writeStreet(street, street, SIDE);
    }
  }

  /** The street's stops begin at {@code first}, and their numbers are {@code step} apart. */
  private void writeStreet(int street, int first, int step) throws IOException {
    for (int start = 0; start + BUS_LEGS < SIDE; start += BUS_LEGS) {
      writeLine(
          IntStream.rangeClosed(start, start + BUS_LEGS).map(i -> first + i * step).toArray(),
          BLOCK_METRES,
          BUS_METRES_PER_SECOND,
          BUS_HEADWAYS[random.nextInt(BUS_HEADWAYS.length)]);
    }
    if (street % METRO_STREETS == METRO_STREETS / 2) {
      writeLine(
          IntStream.range(0, SIDE / METRO_STOPS).map(i -> first + i * METRO_STOPS * step).toArray(),
          METRO_STOPS * BLOCK_METRES,
          METRO_METRES_PER_SECOND,
          METRO_HEADWAY);
    }
  }

  private void writeLine(int[] stops, int spacing, int speed, int headway) throws IOException {
    int legs = stops.length - 1;
    int[] metres = random.ints(legs, 3 * spacing / 4, 5 * spacing / 4).toArray();
    String route = "R" + ++routes;
    for (int back = 0; back < 2; back++) {
      for (int start = 5 * HOUR + random.nextInt(headway); start < 24 * HOUR; start += headway) {
        String trip = route + "-" + back + "@" + start;
        int departure = start;
        for (int i = 0; i < legs; i++) {
          int leg = back == 0 ? i : legs - 1 - i;
          int arrival = departure + metres[leg] / speed;
          out.write(stops[leg + back] + "," + stops[leg + 1 - back] + ",CONNECTION,");
          out.write(departure + "," + arrival + "," + trip + "," + route + ",");
          out.write(metres[leg] / 1000.0 + ",true,true\n");
          departure = arrival + DWELL_SECONDS;
        }
      }
    }
  }
}
