package convene.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** How long after its time limit the last row of a call came, as a share of that limit. */
final class Lateness {

  private final Duration limit;
  private final List<Double> percents = new ArrayList<>();

  Lateness(Duration limit) {
    this.limit = limit;
  }

  /** Notes a call that its limit cut short, and says how late it was; below zero if early. */
  String add(double millis) {
    double late = millis - limit.toMillis();
    double percent = 100 * late / limit.toMillis();
    percents.add(percent);
    return "%.0f ms late, %.1f%% of the limit".formatted(late, percent);
  }

  void print(String title) {
    if (percents.isEmpty()) {
      System.out.printf("=> %s: no call was cut at %d ms%n", title, limit.toMillis());
      return;
    }
    System.out.printf(
        "=> %s: %d calls cut at %d ms; late by a median %.1f%% of the limit, at most %.1f%%%n",
        title,
        percents.size(),
        limit.toMillis(),
        Timed.median(percents),
        Collections.max(percents));
  }
}
