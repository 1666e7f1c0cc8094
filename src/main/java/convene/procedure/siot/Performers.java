package convene.procedure.siot;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import convene.search.Memory;
import convene.solver.group.Candidates;
import convene.solver.group.GroupProblem.Skills;
import convene.store.Ids;
import convene.store.Nodes;
import convene.store.Property;
import convene.store.Store;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;

/** Who can perform the tasks, and how well. It reads the tasks' skills, no more. */
final class Performers {
  /** Stands for the accuracy on a task that an object cannot perform. */
  static final double UNABLE = -1;

  private final Store store;
  private final SiotQuery query;
  private final SkillSource skills;
  private final Property accuracy;

  // One entry per object and task that it can perform, chained per object from its newest.
  private final IntArrayList entryTasks;
  private final DoubleArrayList entryAccuracies;
  private final IntArrayList earlierEntries;
  private final IntArrayList newestEntries;

  private long ruledOut = -1;

  Performers(Store store, SiotQuery query, SkillSource skills) {
    this.store = store;
    this.query = query;
    this.skills = skills;
    this.accuracy = skills.accuracy();
    Memory memory = store.budget().memory();

    this.entryTasks = memory.intList();
    this.entryAccuracies = memory.doubleList();
    this.earlierEntries = memory.intList();
    this.newestEntries = memory.intList();
    for (int task = 0; task < query.tasks().size(); task++) {
      readTask(task);
    }
  }

  /** How many objects can perform some task, however badly. */
  long count() {
    return objects().count();
  }

  /** A node that has a skill but is not in the call's graph, if there is one. */
  Stream<Node> oneRuledOut() {
    return ruledOut < 0 ? Stream.empty() : Stream.of(store.node(ruledOut));
  }

  /** Those of them that perform no task below {@code minAccuracy}, weighted by their accuracies. */
  Candidates candidates() {
    double[] weights = store.budget().memory().doubles(newestEntries.size());
    store.budget().memory().reserveArray(weights.length, Integer.BYTES);
    int[] admitted = objects().filter(object -> weigh(object, weights)).toArray();
    return new Candidates(admitted, object -> weights[object], store.budget());
  }

  Skills skillsOf(Candidates candidates) {
    store
        .budget()
        .memory()
        .reserveArray(entryTasks.size() + 8L * candidates.count(), Integer.BYTES);
    int[][] tasks = new int[candidates.count()][];
    Arrays.setAll(tasks, rank -> entries(candidates.node(rank)).map(entryTasks::get).toArray());
    return new Skills(query.tasks().size(), tasks);
  }

  /** An object's accuracy on each task, or {@link #UNABLE}, read anew from its own end. */
  double[] storedAccuracies(Node object) {
    double[] accuracies = new double[query.tasks().size()];
    Arrays.fill(accuracies, UNABLE);
    skills.ofObject(
        Ids.of(object),
        (task, skill) ->
            accuracies[(int) task] = Math.max(accuracies[(int) task], accuracy.share(skill)));
    return accuracies;
  }

  private void readTask(int task) {
    skills.forTask(
        task,
        (id, skill) -> {
          int object = store.graphNodes().number(id);
          if (object == Nodes.OUTSIDE) {
            ruledOut = id;
          } else {
            record(object, task, accuracy.share(skill));
          }
        });
  }

  /** Tasks are read in turn, so a parallel skill relationship meets the object's newest entry. */
  private void record(int object, int task, double value) {
    while (newestEntries.size() <= object) {
      newestEntries.add(-1);
    }
    int newest = newestEntries.get(object);
    if (newest >= 0 && entryTasks.get(newest) == task) {
      entryAccuracies.set(newest, Math.max(value, entryAccuracies.get(newest)));
    } else {
      newestEntries.set(object, entryTasks.size());
      entryTasks.add(task);
      entryAccuracies.add(value);
      earlierEntries.add(newest);
    }
  }

  /** Sums the object's accuracies into its weight, and tells whether all are high enough. */
  private boolean weigh(int object, double[] weights) {
    for (int entry = newestEntries.get(object); entry >= 0; entry = earlierEntries.get(entry)) {
      store.budget().spend(2);
      if (entryAccuracies.get(entry) < query.minAccuracy()) {
        return false;
      }
      weights[object] += entryAccuracies.get(entry);
    }
    return true;
  }

  private IntStream objects() {
    return IntStream.range(0, newestEntries.size()).filter(n -> newestEntries.get(n) >= 0);
  }

  private IntStream entries(int object) {
    store.budget().spend(32);
    return IntStream.iterate(newestEntries.get(object), entry -> entry >= 0, earlierEntries::get);
  }
}
