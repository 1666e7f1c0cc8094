package convene.procedure.social;

import convene.calendar.Schedule;
import convene.call.Call;
import convene.search.Outcome.Ranked;
import convene.search.Tolerance;
import convene.solver.group.Availability;
import convene.solver.group.Candidates;
import convene.solver.group.EarlierGroups;
import convene.solver.social.RadiusGraph;
import convene.store.LinkCheck;
import convene.store.LinkCheck.Pair;
import convene.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;

/** Reads each group once more from the store, checks it, and makes its row. */
record SocialCheck(
    Store store,
    SocialQuery query,
    LinkCheck links,
    RadiusGraph radius,
    Candidates people,
    EarlierGroups rows) {
  /**
   * Reads a group from the store again, re-checks all but its time, and makes its row. Call it for
   * the rows in their order, since {@code maxOverlap} is checked against the earlier ones.
   */
  SgqRow row(long rank, Ranked<int[]> ranked, boolean optimal, int maxStrangers) {
    // The initiator has rank 0: nobody is nearer, and it comes first among equals.
    int[] numbers = people.nodes(ranked.answer());
    List<Node> members = store.members(numbers);
    var distances = new ArrayList<>(List.of(0.0));
    var paths = new ArrayList<Path>();
    for (int i = 1; i < numbers.length; i++) {
      int[] route = radius.route(numbers[i]);
      Call.recheck(route.length - 1 <= query.radius(), "each member is within the radius");
      LinkCheck.Shown shown = links.show(route);
      Optional.ofNullable(shown.path()).ifPresent(paths::add);
      distances.add(shown.length());
    }
    List<Pair> inner = links.among(numbers);
    paths.addAll(LinkCheck.paths(inner));
    Call.recheck(members.get(0).equals(query.required().get(0)), "the initiator comes first");
    Call.recheck(members.stream().distinct().count() == query.size(), "the group has its size");
    Call.recheck(members.containsAll(query.required()), "the required people are members");
    Call.recheck(rows.follow(ranked.answer()), "maxOverlap is kept");
    int strangers = numbers.length - 1 - LinkCheck.leastDegree(inner, numbers.length);
    Call.recheck(strangers <= maxStrangers, "maxStrangers is kept");
    double total = distances.stream().mapToDouble(distance -> distance).sum();
    Call.recheck(Tolerance.agree(total, ranked.objective()), "the distances add up");
    return new SgqRow(
        rank, members, ranked.objective(), distances, paths, optimal, ranked.bound(), strangers);
  }

  /**
   * Re-checks that all members of a group are free in its first period, and adds that to its row.
   */
  static StgqRow withPeriod(
      SgqRow group, Ranked<int[]> ranked, Availability availability, Schedule schedule) {
    long start = availability.earliest(ranked.answer()).orElseThrow();
    for (Node member : group.members()) {
      Call.recheck(
          schedule.suits(member, new long[] {start})[0], "every member is free throughout");
    }
    return new StgqRow(
        group.rank(),
        group.members(),
        group.totalDistance(),
        group.distances(),
        group.paths(),
        schedule.startTime(start),
        schedule.endTime(start),
        group.optimal(),
        group.bound(),
        group.strangers());
  }
}
