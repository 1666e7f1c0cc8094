package convene.procedure.path;

import convene.database.Call;
import convene.database.Ids;
import convene.database.Keys;
import convene.database.Nodes;
import convene.database.Relationships;
import convene.solver.path.Leg;
import convene.solver.path.Network;
import convene.solver.path.PerStop;
import java.util.ArrayList;
import java.util.List;
import org.neo4j.graphdb.Direction;

/** The legs in the store, read once for each stop and side, when a search first asks for them. */
final class StoredNetwork implements Network {
  private static final int LIST_BYTES = 48;

  private final Call call;
  private final Nodes nodes;
  private final Relationships relationships;
  private final LegReader reader;
  private final Direction onward;
  private final PerStop<List<Leg>> leaving;
  private final PerStop<List<Leg>> arriving;
  private long reads;
  private long outsideWindow;
  private long ruledOut;

  StoredNetwork(Call call, Relationships relationships, LegReader reader) {
    this.call = call;
    this.nodes = call.graphNodes();
    this.relationships = relationships;
    this.reader = reader;
    this.onward = call.config().get(Keys.ORIENTATION).onward();
    this.leaving = new PerStop<>(call.budget().memory(), 0);
    this.arriving = new PerStop<>(call.budget().memory(), 0);
  }

  @Override
  public List<Leg> leaving(int stop) {
    List<Leg> legs = leaving.get(stop);
    if (legs == null) {
      legs = call.read(() -> read(stop, true));
      legs.sort(Leg.byDeparture(call.budget()));
      leaving.put(stop, legs);
    }
    return legs;
  }

  @Override
  public List<Leg> arriving(int stop) {
    List<Leg> legs = arriving.get(stop);
    if (legs == null) {
      legs = call.read(() -> read(stop, false));
      arriving.put(stop, legs);
    }
    return legs;
  }

  @Override
  public long unreadArriving(int stop) {
    return arriving.get(stop) != null
        ? 0
        : call.read(() -> 1 + relationships.degree(nodes.node(stop), onward.reverse()));
  }

  @Override
  public long reads() {
    return reads;
  }

  /** The relationships read so far that leave before {@code from} or arrive after {@code to}. */
  long outsideWindow() {
    return outsideWindow;
  }

  /** The relationships read so far whose other end is not in the call's graph. */
  long ruledOut() {
    return ruledOut;
  }

  private List<Leg> read(int stop, boolean outward) {
    int limits = reader.limits().size();
    long id = nodes.id(stop);
    call.budget().memory().reserve(LIST_BYTES);
    var legs = new ArrayList<Leg>();
    relationships.expand(
        nodes.node(stop),
        outward ? onward : onward.reverse(),
        relationship -> {
          reads++;
          call.budget().spend((long) Relationships.READ_WORK * limits);
          int other = nodes.number(Ids.ofOther(relationship, id));
          if (other == Nodes.OUTSIDE) {
            ruledOut++;
            return;
          }
          Leg leg = reader.read(relationship, outward ? stop : other, outward ? other : stop);
          if (leg == null) {
            outsideWindow++;
          } else {
            call.budget().memory().reserve(Leg.bytes(limits));
            legs.add(leg);
          }
        });
    return legs;
  }
}
