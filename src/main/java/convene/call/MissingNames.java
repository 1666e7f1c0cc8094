package convene.call;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * The labels, types and properties that a call names and the database has never held. They are
 * gathered until the call begins to read, so that one error lists them all.
 */
public final class MissingNames {
  /**
   * One of them.
   *
   * @param name such as "the label 'Film'"
   * @param hint what the database has instead
   * @param or a further remedy, with its leading punctuation; or empty
   */
  public record Missing(String key, String name, String hint, String or) {}

  private final Set<Missing> all = new LinkedHashSet<>();

  public void add(Missing missing) {
    all.add(missing);
  }

  /** Fails the call if there are any. */
  public void requireNone() {
    if (!all.isEmpty()) {
      throw new CallException(all.size() == 1 ? one(all.iterator().next()) : several());
    }
  }

  private static String one(Missing missing) {
    return "the database has never held %s (%s), or access rules hide it from you. Set %s to a name that it has%s"
        .formatted(missing.name, missing.hint, missing.key, missing.or);
  }

  private String several() {
    return "the database lacks %d names, or access rules hide them from you. Set each of these keys to a name that it has:%s"
        .formatted(
            all.size(),
            all.stream()
                .map(
                    missing ->
                        "\n- %s: it has never held %s (%s)%s"
                            .formatted(missing.key, missing.name, missing.hint, missing.or))
                .collect(joining()));
  }
}
