package convene.search;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Forces shortcuts, for the calls that are made in this JVM. */
public final class Shortcuts {
  private Shortcuts() {}

  /** Forces each shortcut on or off, or leaves it to the data, by a seed. */
  public static <T> T atRandom(long seed, Supplier<T> work) {
    var random = new Random(seed);
    for (Shortcut shortcut : Shortcut.values()) {
      shortcut.forced = random.nextBoolean() ? null : Boolean.valueOf(random.nextInt(4) > 0);
    }
    try {
      return work.get();
    } finally {
      Stream.of(Shortcut.values()).forEach(shortcut -> shortcut.forced = null);
    }
  }

  public static void force(Shortcut shortcut, boolean on, Runnable work) {
    forcing(
        shortcut,
        on,
        () -> {
          work.run();
          return null;
        });
  }

  public static <T> T forcing(Shortcut shortcut, boolean on, Supplier<T> work) {
    shortcut.forced = on;
    try {
      return work.get();
    } finally {
      shortcut.forced = null;
    }
  }
}
