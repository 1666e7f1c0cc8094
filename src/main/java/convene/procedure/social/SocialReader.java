package convene.procedure.social;

import convene.calendar.Schedule;
import convene.call.Config;
import convene.call.Keys;
import convene.call.Words;
import convene.search.Memory;
import convene.solver.group.Availability;
import convene.solver.group.Candidates;
import convene.solver.group.EarlierGroups;
import convene.solver.group.GroupProblem;
import convene.solver.social.RadiusGraph;
import convene.store.Advice;
import convene.store.Distance;
import convene.store.LinkSource;
import convene.store.Links;
import convene.store.Property;
import convene.store.Store;
import convene.store.Types;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * Reads the people within the initiator's radius, and nobody beyond. Solvers know a person by their
 * <i>rank</i>: their place in the order of distance from the initiator.
 */
final class SocialReader {
  final Candidates people;

  /** The ranks of the required people, the initiator first; -1 for one out of reach. */
  final int[] required;

  final SocialCheck check;
  private final Store store;
  private final SocialQuery query;
  private final Links links;

  SocialReader(Store store, SocialQuery query, Links links) {
    this.store = store;
    this.query = query;
    this.links = links;
    int[] numbers = store.numbers(query.required());
    var radius = new RadiusGraph(links, links, numbers[0], query.radius(), store.budget());
    links.stopAtKnownNodes();
    people = radius.people();
    required = Arrays.stream(numbers).map(people::rank).toArray();
    var rows = new EarlierGroups(query.size(), required, query.maxOverlap(), store.budget());
    check = new SocialCheck(store, query, links.check(), radius, people, rows);
  }

  /**
   * The links between people. Relationships that lead to calendar entries are no links, even under
   * {@code '*'}, unless {@code relationshipTypes} names their type.
   */
  static Links links(Store store, @Nullable Schedule schedule) {
    Config config = store.config();
    List<Types> entries =
        (schedule == null ? List.<Types>of() : schedule.entryTypes())
            .stream()
                .flatMap(types -> types.unlessNamedIn(config.get(SocialQuery.LINK_TYPES)).stream())
                .toList();
    var source = LinkSource.of(store, SocialQuery.LINK_TYPES, entries);
    Property weight =
        config.has(Keys.WEIGHT_PROPERTY) ? source.property(config, Keys.WEIGHT_PROPERTY) : null;
    return Links.from(
        store,
        source,
        new Distance(
            weight, config.get(SocialQuery.WEIGHT_MEANING) == SocialQuery.WeightMeaning.STRENGTH));
  }

  /** Why no group can exist, whoever is free. */
  Optional<String> obstacle() {
    if (people.count() < query.size()) {
      return Optional.of(
          "only %s within radius %d, the initiator included; size is %d"
              .formatted(
                  Words.count(people.count(), "person is", "people are"),
                  query.radius(),
                  query.size()));
    }
    if (required.length > query.size()) {
      return Optional.of(
          "the initiator and requiredNodes are %d people; size is %d"
              .formatted(required.length, query.size()));
    }
    for (int i = 0; i < required.length; i++) {
      if (required[i] < 0) {
        return Optional.of("%s is not within radius %d".formatted(query.role(i), query.radius()));
      }
    }
    int friends = links.of(people.node(required[0])).length;
    if (friends < query.minDegree()) {
      return Optional.of(
          "the initiator has %s, but needs %d for size %d and maxStrangers %d"
              .formatted(
                  Words.count(friends, "link"),
                  query.minDegree(),
                  query.size(),
                  query.maxStrangers()));
    }
    return Optional.empty();
  }

  GroupProblem problem(@Nullable Availability availability) {
    return new GroupProblem(
        people,
        people.among(links, store.budget()),
        query.size(),
        query.minDegree(),
        required,
        store.config().get(Keys.TOP_K),
        false,
        null,
        availability);
  }

  /** Reads when each of the people could start. */
  Availability availability(Function<Node, long[]> startsOf) {
    Memory memory = store.budget().memory();
    long[][] starts = new long[memory.reserveArray(people.count(), Long.BYTES)][];
    return store.read(
        () -> {
          for (int rank = 0; rank < starts.length; rank++) {
            int person = people.node(rank);
            starts[rank] =
                Store.unlessDeleted(
                    () -> startsOf.apply(store.graphNodes().node(person)), new long[0]);
            memory.reserveArray(starts[rank].length, Long.BYTES);
          }
          return new Availability(starts);
        });
  }

  /** The most other members to whom a member of this group of ranks has no link. */
  int strangers(int[] group) {
    int[] numbers = people.nodes(group);
    int most = 0;
    for (int member : numbers) {
      long unknown = Arrays.stream(numbers).filter(other -> !links.joins(member, other)).count();
      most = Math.max(most, (int) unknown - 1);
    }
    return most;
  }

  /** The reason for having no answer where no group exists, whoever is free. */
  String noGroupAtAll() {
    return "%d people are within radius %d, but %s"
        .formatted(people.count(), query.radius(), noGroup("keep to " + limit()));
  }

  /** Advice to append to a reason, if the graph looks as if the call needs {@code through}. */
  String adviceOnConnectors() {
    return Advice.onConnectors(store, SocialQuery.LINK_TYPES, query.required().stream());
  }

  /** Names a required person who has no period at all. */
  Optional<String> neverFree(Availability availability, String wanted) {
    return IntStream.range(0, required.length)
        .filter(i -> availability.starts()[required[i]].length == 0)
        .mapToObj(i -> query.role(i) + " is never free for " + wanted)
        .findFirst();
  }

  /** The reason where no group has a period in common. */
  String tooBusy(Availability availability, String wanted) {
    long everFree = Arrays.stream(availability.starts()).filter(own -> own.length > 0).count();
    String together = (query.fewest() ? "" : "keep to " + limit() + " and ") + "are free together";
    return neverFree(availability, wanted)
        .orElse(
            "%s within radius %d ever free for %s, but %s"
                .formatted(
                    Words.count(everFree, "person is", "people are"),
                    query.radius(),
                    wanted,
                    everFree < query.size() ? "size is " + query.size() : noGroup(together)));
  }

  private String noGroup(String condition) {
    return "no %d of them%s %s"
        .formatted(query.size(), required.length > 1 ? " with the requiredNodes" : "", condition);
  }

  private String limit() {
    return "maxStrangers " + query.maxStrangers();
  }
}
