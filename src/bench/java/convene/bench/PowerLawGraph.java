package convene.bench;

import convene.cases.Case;
import convene.cases.CsvGraph;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A seeded Chung–Lu graph with exponent 2.5 and mean degree 20, whose links hold what every
 * procedure reads. Each of its tasks has one person in a hundred as a performer.
 */
record PowerLawGraph(int links) {
  static final PowerLawGraph MILLION = new PowerLawGraph(1_000_000);
  static final PowerLawGraph TEN_MILLION = new PowerLawGraph(10_000_000);

  private static final int TASKS = 20;

  /** The first tasks, which the group questions ask about. Their skills are drawn first. */
  private static final int GROUP_TASKS = 12;

  String name() {
    return "power-law-" + links;
  }

  /** Writes the graph below target, unless it is there. */
  CsvGraph write() throws IOException {
    var random = new Random(links);
    return GraphFiles.write(
        name(), out -> writeNodes(out, random), out -> writeRelationships(out, random));
  }

  /**
   * Up to four questions to each procedure, about people of the same expected degree at any size.
   */
  List<Case> cases(int each) {
    var cases = new ArrayList<Case>();
    for (int i = 0; i < each; i++) {
      String tasks =
          "MATCH (t:Task) WHERE t.id IN %s WITH collect(t) AS tasks ".formatted(ids("t", 3 * i, 3));
      String pair =
          "MATCH (q:Person {id: '%d'}), (t:Person {id: '%d'}) "
              .formatted(people() / 20 + i, people() / 10 + i);
      String sets =
          "MATCH (s:Person) WHERE s.id IN %s WITH collect(s) AS sources MATCH (t:Person) WHERE t.id IN %s WITH sources, collect(t) AS targets "
              .formatted(ids("", people() / 20 + 10 * i, 10), ids("", people() / 10 + 10 * i, 10));
      String weighted = "relationshipWeightProperty: 'distance', radius: 2, maxStrangers: 2";
      cases.add(ask(i, tasks, "siot.hae(tasks, 5, 2, {%s, minAccuracy: 0.3})", "accuracy"));
      cases.add(ask(i, tasks, "siot.rass(tasks, 6, 1, {%s, minAccuracy: 0.3})", "accuracy"));
      cases.add(ask(i, pair, "social.sgq(q, 5, {%s, " + weighted + "})", "totalDistance"));
      cases.add(ask(i, pair, "social.stgq(q, 4, 2, {%s, " + weighted + "})", "totalDistance"));
      cases.add(ask(i, pair, "trust.mfpbHostp(q, t, {%s, maxHops: 5, minTrust: 0.05})", "utility"));
      cases.add(
          ask(
              i,
              sets,
              "path.tmcKcp(sources, targets, 5, {%s, relationshipWeightProperty: 'distance',"
                  + " constraints: {fare: 200}})",
              "totalCost"));
      cases.add(ask(i, "", "clique.diversifiedTopK(" + (3 + 3 * i) + ", {%s})", "gain"));
    }
    cases.add(
        Case.unanswered(
            "maximal", name(), "CALL clique.maximal() YIELD members RETURN count(*) AS value"));
    return cases;
  }

  /** A question about a type that few of the relationships have. */
  Case coverOfSkills() {
    return Case.unanswered(
        "skills",
        name(),
        "CALL clique.diversifiedTopK(3, {relationshipTypes: 'CAN_PERFORM', minSize: 2}) YIELD gain"
            + " RETURN gain");
  }

  /** Meetings of people who are linked by sharing a task, and so by large connectors. */
  List<Case> meetingsThroughTasks() {
    String query =
        "MATCH (q)-[:CAN_PERFORM]->(:Task {id: 't%d'}) WITH q ORDER BY q.id LIMIT 1 CALL"
            + " social.sgq(q, 5, {relationshipTypes: 'CAN_PERFORM', through: 'Task', radius: 2})"
            + " YIELD totalDistance RETURN totalDistance";
    return IntStream.range(0, 3)
        .mapToObj(task -> Case.unanswered("shared-" + task, name(), query.formatted(task)))
        .toList();
  }

  /** A need for each task, under each objective and limit. A person's role serves as the cost. */
  List<Case> teams() {
    return List.of(
        team("accuracy", "objective: 'accuracy'"),
        team("size", "objective: 'size'"),
        team("cost", "objective: 'cost', costProperty: 'role', minAccuracy: 0.8"),
        team("maxSize", "maxSize: 10"),
        team("maxCost", "costProperty: 'role', maxCost: 0.5, maxTasks: 2"),
        team("maxHops-2", "relationshipTypes: 'LINK', maxHops: 2"),
        team("maxHops-4", "relationshipTypes: 'LINK', maxHops: 4"));
  }

  private Case team(String name, String config) {
    return Case.unanswered(
        "team-" + name,
        name(),
        ("MATCH (t:Task) WITH collect(t) AS needs CALL siot.team.stats(needs, {%s}) YIELD status,"
                + " objective, bound, readMillis, computeMillis RETURN status, objective, bound,"
                + " readMillis, computeMillis")
            .formatted(config));
  }

  private Case ask(int number, String match, String call, String column) {
    String query =
        "%sCALL %s YIELD %s, optimal RETURN %s AS value, optimal"
            .formatted(
                match,
                call.formatted("relationshipTypes: ['LINK']"),
                column,
                column.equals("gain") ? "sum(gain)" : column);
    return Case.unanswered(call.replaceAll(".*?\\.(\\w+)\\(.*", "$1-") + number, name(), query);
  }

  private static String ids(String prefix, int first, int count) {
    return IntStream.range(first, first + count)
        .mapToObj(id -> "'" + prefix + id + "'")
        .collect(Collectors.joining(",", "[", "]"));
  }

  private int people() {
    return links / 10;
  }

  private void writeNodes(Writer out, Random random) throws IOException {
    out.write("id:ID,:LABEL,role:double,available:long[]\n");
    for (int person = 0; person < people(); person++) {
      int first = random.nextInt(8);
      String slots =
          IntStream.range(first, first + 6)
              .mapToObj(String::valueOf)
              .collect(Collectors.joining(";"));
      out.write(person + ",Person," + share(random) + "," + slots + "\n");
    }
    for (int task = 0; task < TASKS; task++) {
      out.write("t" + task + ",Task,,\n");
    }
  }

  private void writeRelationships(Writer out, Random random) throws IOException {
    out.write(
        ":START_ID,:END_ID,:TYPE,accuracy:double,trust:double,intimacy:double,distance:long,fare:long,departure:long,arrival:long\n");
    for (int link = 0; link < links; link++) {
      int departure = random.nextInt(1000);
      out.write(
          end(random) + "," + end(random) + ",LINK,," + share(random) + "," + share(random) + ",");
      out.write(
          (1 + random.nextInt(100))
              + ","
              + random.nextInt(100)
              + ","
              + departure
              + ","
              + (departure + 5)
              + "\n");
    }
    writeSkills(out, random, 0, GROUP_TASKS);
    writeSkills(out, random, GROUP_TASKS, TASKS - GROUP_TASKS);
  }

  private void writeSkills(Writer out, Random random, int firstTask, int tasks) throws IOException {
    for (int skill = 0; skill < tasks * people() / 100; skill++) {
      out.write(
          random.nextInt(people())
              + ",t"
              + (firstTask + skill % tasks)
              + ",CAN_PERFORM,"
              + share(random)
              + ",,,,,,\n");
    }
  }

  private int end(Random random) {
    return (int) (people() * Math.pow(random.nextDouble(), 3));
  }

  private static double share(Random random) {
    return (1 + random.nextInt(100)) / 100.0;
  }
}
