package convene.procedure.social;

import convene.call.Call;
import convene.call.Reply;
import convene.call.Words;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import convene.solver.group.Availability;
import convene.solver.group.GroupProblem;
import convene.solver.group.GroupSolver;
import convene.solver.social.SgSelect;
import convene.solver.social.StgSelect;
import convene.store.Advice;
import convene.store.Links;
import convene.store.Nodes;
import convene.store.Store;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Answers {@code social.sgq} and {@code social.stgq}. */
record SocialCall(Store store, SocialQuery query) {

  static Reply<int[], SgqRow> anyTime(
      Store store, @Nullable Object initiator, @Nullable Number size) {
    var meetings = new SocialCall(store, SocialQuery.parse(store, initiator, size));
    return meetings.withCircle(null, meetings::solve);
  }

  static Reply<int[], StgqRow> whenFree(
      Store store, @Nullable Object initiator, @Nullable Number size, @Nullable Object duration) {
    var meetings = new SocialCall(store, SocialQuery.parse(store, initiator, size));
    Schedule schedule = Schedule.of(store, duration);
    return meetings.withCircle(schedule, circle -> meetings.solve(circle, schedule));
  }

  private <R> Reply<int[], R> withCircle(
      @Nullable Schedule schedule, Function<SocialReader, Reply<int[], R>> search) {
    Links links = SocialReader.links(store, schedule);
    int[] required = store.numbers(query.required());
    for (int i = 0; i < required.length; i++) {
      if (required[i] == Nodes.OUTSIDE) {
        return Reply.impossible(Nodes.ruledOut(query.role(i)));
      }
    }
    SocialReader circle = store.read(() -> new SocialReader(store, query, links));
    return circle
        .obstacle()
        .map(Reply::<int[], R>impossible)
        .orElseGet(() -> search.apply(circle))
        .advising(
            () -> Advice.onConnectors(store, SocialQuery.LINK_TYPES, query.required().stream()));
  }

  private Reply<int[], SgqRow> solve(SocialReader circle) {
    GroupProblem problem = circle.problem(null);
    Outcome<int[]> outcome =
        store.config().published()
            ? SgSelect.solve(problem, store.budget())
            : GroupSolver.solve(problem, store.budget());
    String reason =
        "%d people are within radius %d, but %s"
            .formatted(circle.people.count(), query.radius(), circle.noGroup());
    return new Reply<>(outcome.ifImpossible(reason), circle::row);
  }

  private Reply<int[], StgqRow> solve(SocialReader circle, Schedule schedule) {
    Availability availability = store.read(() -> readAvailability(circle, schedule));
    long[][] starts = availability.starts();
    for (int i = 0; i < circle.required.length; i++) {
      if (starts[circle.required[i]].length == 0) {
        return Reply.impossible(query.role(i) + " is never free for " + schedule.wanted());
      }
    }
    GroupProblem problem = circle.problem(availability);
    Outcome<int[]> outcome =
        store.config().published()
            ? StgSelect.solve(problem, schedule.periodSlots(), store.budget())
            : GroupSolver.solve(problem, store.budget());
    long everFree = Arrays.stream(starts).filter(own -> own.length > 0).count();
    String reason =
        "%s within radius %d ever free for %s, %s"
            .formatted(
                Words.count(everFree, "person is", "people are"),
                query.radius(),
                schedule.wanted(),
                everFree < query.size()
                    ? "but size is " + query.size()
                    : "but " + circle.noGroup() + " and are free together");
    return new Reply<>(
        outcome.ifImpossible(reason),
        (rank, ranked, optimal) ->
            withPeriod(circle.row(rank, ranked, optimal), ranked, availability, schedule));
  }

  private Availability readAvailability(SocialReader circle, Schedule schedule) {
    var memory = store.budget().memory();
    long[][] starts = new long[memory.reserveArray(circle.people.count(), Long.BYTES)][];
    for (int rank = 0; rank < starts.length; rank++) {
      starts[rank] = schedule.starts(store.graphNodes().node(circle.people.node(rank)));
      memory.reserveArray(starts[rank].length, Long.BYTES);
    }
    return new Availability(starts);
  }

  private static StgqRow withPeriod(
      SgqRow group, Ranked<int[]> ranked, Availability availability, Schedule schedule) {
    long start = availability.earliest(ranked.answer()).orElseThrow();
    for (Node member : group.members()) {
      var stored = new Availability(new long[][] {schedule.starts(member)});
      Call.recheck(stored.canStart(0, start), "every member is free throughout");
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
        group.bound());
  }
}
