package convene.bench;

import convene.cases.Case;
import convene.testing.Client;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * A million maps in {@code links}, each with a path and two values, on a 4 GB heap. Beside the call
 * are building the list alone, and the same question on the stored relationships.
 */
final class LinksBench {
  private static final String STORED = "relationshipTypes: ['LINK']";
  private static final Map<String, String> VALUES =
      Map.of(
          "path", "distance: r.distance, fare: r.fare",
          "trust", "trust: r.trust, intimacy: r.intimacy");

  private LinksBench() {}

  static void run() throws Exception {
    try (var server = Servers.large()) {
      Client client = Servers.startWith(server, PowerLawGraph.MILLION.write());
      for (Case known : Workload.picked(PowerLawGraph.MILLION.cases(1))) {
        if (VALUES.containsKey(known.namespace())) {
          measure(client, known);
        }
      }
    }
  }

  private static void measure(Client client, Case known) {
    Queries database = Queries.of(client);
    String list =
        "COLLECT { MATCH p = (a)-[r:LINK]->(b) RETURN {source: a, target: b, path: p, %s} }"
            .formatted(VALUES.get(known.namespace()));
    String stored =
        Queries.within(
            Timed.CAP, known.namespace().equals("path") ? known.with("timetable: false") : known);
    String given = stored.replace(STORED, "links: " + list);
    double megabytes =
        Servers.peakMegabytes(client, CompletableFuture.supplyAsync(() -> database.proved(given)));
    // The size of a subquery alone would be planned as a count.
    String built = "WITH " + list + " AS links RETURN size(links), links[-1].path";
    List<Timed<List<Double>>> times =
        Timed.inTurn(
            List.of(
                () -> database.proved(given),
                () -> database.proved(stored),
                () -> database.proved(built)));
    Timed.requireSame(known.name(), times.get(0).answer(), times.get(1).answer());
    System.out.printf(
        "=> %s on %s maps: %s and %.0f MB; building the list alone %s; on stored links %s%n",
        known.procedure(),
        times.get(2).answer(),
        times.get(0),
        megabytes,
        times.get(2),
        times.get(1));
  }
}
