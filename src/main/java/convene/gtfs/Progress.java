package convene.gtfs;

import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** One line on a terminal that tells how far the work is. */
final class Progress {
  private final @Nullable PrintStream terminal;
  private String task = "";
  private long percent;
  private int width;

  /** Without a terminal it shows nothing. */
  Progress(@Nullable PrintStream terminal) {
    this.terminal = terminal;
  }

  void show(String task, long done, long total) {
    long percent = 100 * done / Math.max(1, total);
    if (terminal != null && (percent != this.percent || !task.equals(this.task))) {
      this.task = task;
      this.percent = percent;
      clear();
      String line = task + " " + percent + "%";
      width = line.length();
      terminal.print(line);
      terminal.flush();
    }
  }

  void clear() {
    if (terminal != null && width > 0) {
      terminal.print("\r" + " ".repeat(width) + "\r");
      terminal.flush();
      width = 0;
    }
  }
}
