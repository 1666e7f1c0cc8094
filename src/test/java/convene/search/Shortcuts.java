package convene.search;

import java.util.function.Supplier;

/** Forces shortcuts, for the calls that are made in this JVM. */
public final class Shortcuts {
  private Shortcuts() {}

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
