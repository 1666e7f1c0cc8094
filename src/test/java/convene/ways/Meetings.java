package convene.ways;

import convene.ways.World.Tie;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * {@code social.sgq} and {@code social.stgq}. Films may be connectors and calendar entries at once.
 */
class Meetings extends Kind {
  private static final int HOURS = 12;

  private final boolean timed;

  Meetings(String procedure) {
    this(procedure, "totalDistance RETURN totalDistance");
  }

  Meetings(String procedure, String yield) {
    super(procedure, yield, "KNOWS");
    timed = !procedure.endsWith("sgq");
    connectors();
    key("algorithm", q -> "exact");
    key("relationshipWeightProperty", q -> untied(q, property(q, "stars", "late")));
    key("weightMeaning", q -> "strength");
    key("radius", q -> 1 + q.upTo(2));
    key("maxStrangers", q -> q.pick(0, 2, "fewest"));
    key("requiredNodes", q -> q.world.some(1, 0, World.PEOPLE));
    key("topK", q -> 2 + q.upTo(3));
    overlap("topK", "relationshipWeightProperty");
    if (timed) {
      key("from", q -> time(q, q.upTo(2)));
      key("to", q -> time(q, HOURS - q.upTo(6)));
      key("availabilityProperty", q -> "free");
      key(
          "calendar",
          q ->
              Map.of(
                  "relationshipTypes",
                  "IN",
                  "meaning",
                  q.has("buffer") ? "busy" : q.pick("busy", "busy", "free"),
                  "where",
                  q.pick(Map.of(), Map.of("reply", "yes"), Map.of("late", Map.of("not", 3L)))),
          "from",
          "to");
      key("workingHours", q -> Map.of("start", "2:00", "end", "9:00"), "from", "to");
      key("slotLength", q -> "PT2H", "calendar");
      key("timeZoneProperty", q -> "zone", "workingHours");
      key("buffer", q -> q.has("timeUnit") ? 1 : "PT1H", "calendar");
      key("timeUnit", q -> "hours");
      clash("availabilityProperty", "calendar", "workingHours");
    }
  }

  private static boolean isDated(Question q) {
    return q.has("calendar") || q.has("workingHours");
  }

  private static Object time(Question q, int hour) {
    return isDated(q) ? World.MIDNIGHT.plusHours(hour) : hour;
  }

  private static int hour(Object time) {
    return time instanceof ZonedDateTime dated ? dated.getHour() : (Integer) time;
  }

  @Override
  List<Object> arguments(Question q) {
    return List.of(q.world.id(0), 2 + q.upTo(2), twoHours(q)).subList(0, timed ? 3 : 2);
  }

  static Object twoHours(Question q) {
    return isDated(q) && !q.has("timeUnit") ? "PT2H" : 2;
  }

  @Override
  List<Double> answer(Question q) {
    double[][] links = q.distances(q.has("calendar") ? List.of("IN") : List.of());
    double[] far = Question.reach(links, 0, q.integer("radius", 2));
    List<List<Integer>> groups =
        Question.subsets(q.members().stream().filter(one -> far[one] < Question.NO_LINK).toList())
            .filter(
                group ->
                    q.arguments.get(1).equals(group.size())
                        && group.contains(0)
                        && group.containsAll(q.nodes("requiredNodes")))
            .filter(group -> !timed || canMeet(q, group))
            .toList();
    ToLongFunction<List<Integer>> strangers =
        group ->
            group.stream()
                .mapToLong(
                    a -> group.stream().filter(b -> links[a][b] == Question.NO_LINK).count() - 1)
                .max()
                .orElseThrow();
    long most =
        q.get("maxStrangers", (Object) 1) instanceof Integer given
            ? given
            : groups.stream().mapToLong(strangers).min().orElse(0);
    ToDoubleFunction<List<Integer>> total =
        group -> group.stream().mapToDouble(one -> far[one]).sum();
    return rows(
            q,
            groups.stream()
                .filter(group -> strangers.applyAsLong(group) <= most)
                .sorted(Comparator.comparingDouble(total)),
            group -> unrequired(q, group.subList(1, group.size())))
        .map(total::applyAsDouble)
        .toList();
  }

  private static boolean canMeet(Question q, List<Integer> group) {
    return starts(q).anyMatch(start -> group.stream().allMatch(one -> canStart(q, one, start)));
  }

  static IntStream starts(Question q) {
    return IntStream.iterate(
        hour(q.get("from", (Object) 0)),
        start -> start + 2 <= hour(q.get("to", (Object) HOURS)),
        start -> start + (q.has("slotLength") ? 2 : 1));
  }

  static boolean canStart(Question q, int person, int hour) {
    return isFree(q, person, hour) && isFree(q, person, hour + 1);
  }

  private static boolean isFree(Question q, int person, int hour) {
    Map<String, Object> own = q.world.things.get(person).values();
    if (!isDated(q)) {
      return ((List<?>) own.get(q.get("availabilityProperty", "available"))).contains((long) hour);
    }
    int local = hour + (q.has("timeZoneProperty") && !own.get("zone").equals("Z") ? 1 : 0);
    if (q.has("workingHours") && (local < 2 || local >= 9)) {
      return false;
    }
    Map<String, Object> calendar = q.get("calendar", Map.of());
    return calendar.isEmpty()
        || q.ties("IN").stream().anyMatch(tie -> takes(q, tie, person, hour))
            == calendar.get("meaning").equals("free");
  }

  private static boolean takes(Question q, Tie tie, int person, int hour) {
    int node = tie.from() == person ? tie.to() : tie.from();
    int buffer = q.has("buffer") ? 1 : 0;
    var entry = new HashMap<>(tie.values());
    entry.putAll(q.world.things.get(node).values());
    return (tie.from() == person || tie.to() == person)
        && !q.nodes("excludedNodes").contains(node)
        && q.matches(entry, q.get("calendar", Map.<String, Map<String, Object>>of()).get("where"))
        && hour(entry.get("start")) - buffer <= hour
        && hour < hour(entry.get("end")) + buffer;
  }
}
