package convene.ways;

import static org.assertj.core.api.Assertions.assertThat;

import convene.cache.CacheControl;
import convene.search.Shortcut;
import convene.search.Shortcuts;
import convene.testing.Database;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A question has one objective, or one error, however it is computed and whatever else is stored.
 */
class EveryWayTest {
  private final Database database = Database.empty();

  @ParameterizedTest
  @CsvSource({"1, false", "2, false", "3, true"})
  void indexesJunkAndAWriterChangeNothing(int seed, boolean spoiled) {
    var ways = new Ways(database, seed, 20, spoiled);
    ways.assertSameWithIndexes();
    ways.assertSameBesideJunk();
    ways.assertSameBesideAWriter();
  }

  @ParameterizedTest
  @CsvSource({"4, false", "5, false", "6, true"})
  void noShortcutChangesAnything(int seed, boolean spoiled) {
    var ways = new Ways(database, seed, 20, spoiled);
    for (Shortcut shortcut : Shortcut.values()) {
      for (boolean on : List.of(true, false)) {
        Shortcuts.force(
            shortcut,
            on,
            () ->
                ways.assertSame(
                    shortcut + " " + on,
                    question -> question.kind.procedure.matches(served(shortcut))));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aCopyGivesTheRowsOfTheStore(int seed) {
    try (var control = new CacheControl()) {
      new Copies(database, seed, 20).assertSameRows(control::holdReader, control::finishReading);
    }
  }

  @Test
  void otherTransactionsChangeNoAnswerThatTheyDoNotTouch() {
    Disturbances.assertNoneChangesAnAnswer(database);
  }

  private static String served(Shortcut shortcut) {
    return switch (shortcut) {
      case CROWDS -> "(siot|social|clique).*";
      case LOOKUP_INDEX -> "(clique|path).*";
      case COVER_SCAN, ORDERED_COPY -> "clique.*";
      case DEGREE_BOUND -> "(siot|social).*";
      case TRUST_JOINT_BOUND -> "trust.*";
      default -> "path.*";
    };
  }

  /** A search from the target meets those legs, and so does a scan, but no route can. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "departure: 0.0 / 0.0",
        "arrival: 5",
        "departure: 1",
        "departure: 1, arrival: 0",
        "departure: 1, arrival: 2, km: 'far'"
      })
  void aBadLegThatOnlyAShortcutMeetsFailsNothing(String bad) {
    database.run(
        """
        UNWIND range(0, 40) AS i CREATE (s:S {i: i}) WITH collect(s) AS stops
        FOREACH (z IN [stops[40]] | CREATE ()-[:CONNECTION {%s}]->(z))
        WITH stops UNWIND range(0, 39) AS i UNWIND range(0, 2) AS run WITH stops[i] AS a, stops[i + 1] AS b, i + run AS leaves, run
        CREATE (a)-[:CONNECTION {departure: leaves, arrival: leaves + 1, km: 1 + run}]->(b)
        """
            .formatted(bad));
    String call =
        """
        UNWIND [{objective: 'arrival', from: 0}, {}, {timetable: false}, {constraints: {km: 99}}] AS more
        MATCH (a:S {i: 0}), (z:S {i: 40}) CALL path.tmcKcp(a, z, 1, more {.*, relationshipWeightProperty: 'km'})
        YIELD totalCost RETURN totalCost
        """;
    for (Shortcut shortcut : Shortcut.values()) {
      assertThat(Shortcuts.forcing(shortcut, true, () -> database.column(call)))
          .as("%s", shortcut)
          .containsExactly(40.0, 40.0, 40.0, 40.0);
    }
  }
}
