package convene.procedure.siot;

import com.carrotsearch.hppc.LongIntHashMap;
import convene.call.Words;
import convene.store.Filter;
import convene.store.Ids;
import convene.store.Link;
import convene.store.LinkSource;
import convene.store.Nodes;
import convene.store.Property;
import convene.store.Store;
import convene.store.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;

/**
 * Relationships from objects to tasks: direct ones and, under {@code through}, pairs of them. Of a
 * pair, the object's own relationship holds the accuracy and must pass {@code skillWhere}.
 */
final class StoredSkills implements SkillSource {
  private static final int OFFER_BYTES = 96;

  /** A connector's relationship to a task. */
  private record Offer(int task, Link link) {}

  private final Store store;
  private final Nodes nodes;
  private final Types types;
  private final LinkSource skills;
  private final Property accuracy;
  private final Filter filter;
  private final long[] taskIds;

  /** Of the tasks that are not excluded. */
  private final LongIntHashMap taskNumbers;

  private final Map<Long, List<Offer>> offers = new HashMap<>();

  // The skills that forTask has met, and those of them that failed the filter.
  private long readCount;
  private long filteredCount;

  /** The tasks are nodes. */
  StoredSkills(Store store, List<?> tasks) {
    this.store = store;
    nodes = store.graphNodes();
    types = store.types(SiotQuery.SKILL_TYPES);
    skills = LinkSource.ofTypes(store, types);
    accuracy = store.property(SiotQuery.ACCURACY).orGivenAs(SiotQuery.SKILLS.name()).copied();
    filter =
        new Filter(
            store.config().find(SiotQuery.SKILL_WHERE).orElse(Map.of()),
            name ->
                store
                    .property(SiotQuery.SKILL_WHERE.name(), name, null)
                    .orGivenAs(SiotQuery.SKILLS.name())
                    .copied());
    taskIds = tasks.stream().mapToLong(task -> Ids.of((Node) task)).toArray();
    taskNumbers = store.budget().memory().longIntMap();
    for (int task = 0; task < taskIds.length; task++) {
      if (!nodes.excludes(taskIds[task])) {
        taskNumbers.put(taskIds[task], task);
      }
    }
  }

  @Override
  public Property accuracy() {
    return accuracy;
  }

  @Override
  public List<Types> noLinks() {
    return types.areAll() && !nodes.hasConnectors()
        ? List.of(types)
        : types.unlessNamedIn(store.config().get(SiotQuery.LINK_TYPES));
  }

  @Override
  public String filteredOut() {
    return filteredCount == 0
        ? ""
        : ". skillWhere left out %d of the %s read"
            .formatted(filteredCount, Words.count(readCount, "skill"));
  }

  @Override
  public void forTask(int task, Visitor visitor) {
    long id = taskIds[task];
    if (nodes.excludes(id)) {
      return;
    }
    skills.expand(
        id,
        Direction.BOTH,
        skill -> skill.readAhead(accuracy),
        link -> {
          long other = link.other(id);
          if (!nodes.isThrough(other)) {
            visitIfAdmitted(other, link, visitor);
          } else if (!nodes.excludes(other)) {
            forMembers(other, link, visitor);
          }
        });
  }

  @Override
  public void ofObject(long object, Visitor visitor) {
    skills
        .stored()
        .expand(
            object,
            Direction.BOTH,
            skill -> {
              long other = skill.other(object);
              if (taskNumbers.containsKey(other) && filter.admits(skill)) {
                visitor.visit(taskNumbers.get(other), skill);
              }
              if (nodes.isThrough(other)
                  && !nodes.excludes(other)
                  && !taskNumbers.containsKey(object)) {
                for (Offer offer : offers.computeIfAbsent(other, this::readOffers)) {
                  if (combine(skill, offer.link()) && filter.admits(skill)) {
                    visitor.visit(offer.task(), skill);
                  }
                }
              }
            });
  }

  /** The tasks of one connector do not perform each other. */
  private void forMembers(long connector, Link toTask, Visitor visitor) {
    skills.expand(
        connector,
        Direction.BOTH,
        skill -> skill.readAhead(accuracy),
        skill -> {
          long object = skill.other(connector);
          if (combine(skill, toTask)
              && !taskNumbers.containsKey(object)
              && !nodes.isThrough(object)) {
            visitIfAdmitted(object, skill, visitor);
          }
        });
  }

  private void visitIfAdmitted(long object, Link skill, Visitor visitor) {
    readCount++;
    if (filter.admits(skill)) {
      visitor.visit(object, skill);
    } else {
      filteredCount++;
    }
  }

  private List<Offer> readOffers(long connector) {
    var found = new ArrayList<Offer>();
    store.budget().memory().reserve(OFFER_BYTES);
    skills
        .stored()
        .expand(
            connector,
            Direction.BOTH,
            link -> {
              if (taskNumbers.containsKey(link.other(connector))) {
                store.budget().memory().reserve(OFFER_BYTES);
                found.add(new Offer(taskNumbers.get(link.other(connector)), link));
              }
            });
    return found;
  }

  /** Where several types are named, the two relationships of a skill differ in type. */
  private boolean combine(Link first, Link second) {
    return types.named().length == 1 || !first.type().equals(second.type());
  }
}
