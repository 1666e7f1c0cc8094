package convene.ways;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import convene.docs.Surface;
import convene.testing.Database;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every two keys of a procedure meet in questions that exhaustive search answers too. */
class KeyPairsTest {
  private static final int WORLDS = 10;
  private static final int QUESTIONS = 40;

  static List<Kind> kinds() {
    return Kind.all();
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void everyTwoKeysAgreeWithExhaustiveSearch(Kind kind) {
    assertThat(kind.keys.keySet())
        .containsExactlyInAnyOrderElementsOf(Surface.keys().get(kind.procedure).keySet());
    Database database = Database.empty();
    Set<Set<String>> unmet = pairs(kind.keys.keySet());
    unmet.removeIf(
        pair -> !kind.goTogether(pair.stream().reduce(Set.of(), kind::with, (a, b) -> a)));
    int tooLarge = 0;
    for (int seed = 0; seed < WORLDS; seed++) {
      var world = new World(seed, database);
      for (int round = 0; round < QUESTIONS; round++) {
        Question question = kind.ask(world);
        List<Double> expected = kind.answer(question);
        if (expected == null) {
          tooLarge++;
          continue;
        }
        assertThat(array(question.values(database)))
            .as("world %d: %s", seed, question)
            .containsExactly(array(expected), within(1e-9));
        unmet.removeAll(expected.isEmpty() ? Set.of() : pairs(question.keys));
      }
    }
    assertThat(unmet).as("pairs that met in no question with an answer").isEmpty();
    assertThat(tooLarge).isLessThanOrEqualTo(WORLDS * QUESTIONS / 50);
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(value -> value).toArray();
  }

  private static Set<Set<String>> pairs(Set<String> keys) {
    var pairs = new HashSet<Set<String>>();
    keys.forEach(
        a -> keys.stream().filter(b -> !a.equals(b)).forEach(b -> pairs.add(Set.of(a, b))));
    return pairs;
  }
}
