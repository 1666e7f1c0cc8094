package convene.procedure.siot;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import convene.call.Range;
import convene.search.Memory;
import convene.solver.group.Candidates;
import convene.solver.group.GroupProblem.Skills;
import convene.store.Ids;
import convene.store.Nodes;
import convene.store.Property;
import convene.store.Store;
import convene.store.StoredLinks;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;

/** Who can perform the tasks, and how well. It reads the tasks' skill relationships, no more. */
final class Performers {
  /** Stands for the accuracy on a task that an object cannot perform. */
  static final double UNABLE = -1;

  private final Store store;
  private final SiotQuery query;
  private final StoredLinks skills;
  private final Property accuracy;
  private final LongIntHashMap taskNumbers;

  // One entry per object and task that it can perform, chained per object from its newest.
  private final IntArrayList entryTasks;
  private final DoubleArrayList entryAccuracies;
  private final IntArrayList earlierEntries;
  private final IntArrayList newestEntries;

  Performers(Store store, SiotQuery query, StoredLinks skills) {
    this.store = store;
    this.query = query;
    this.skills = skills;
    this.accuracy = store.property(SiotQuery.ACCURACY);
    Memory memory = store.budget().memory();
    this.taskNumbers = memory.longIntMap();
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
    skills.expand(
        Ids.of(object),
        Direction.BOTH,
        skill -> {
          int task = taskNumbers.getOrDefault(skill.other(Ids.of(object)), -1);
          if (task >= 0) {
            accuracies[task] = Math.max(accuracies[task], accuracy.number(skill, Range.UNIT));
          }
        });
    return accuracies;
  }

  private void readTask(int task) {
    Node node = query.tasks().get(task);
    Nodes nodes = store.graphNodes();
    if (nodes.excludes(Ids.of(node))) {
      return;
    }
    taskNumbers.put(Ids.of(node), task);
    skills.expand(
        Ids.of(node),
        Direction.BOTH,
        skill -> {
          int object = nodes.number(skill.other(Ids.of(node)));
          if (object != Nodes.OUTSIDE) {
            record(object, task, accuracy.number(skill, Range.UNIT));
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
