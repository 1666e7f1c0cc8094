package convene.solver.trust;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A trust graph in memory. */
public final class ListedGraph implements TrustGraph {
  /** A relationship, by its place among all of them. */
  public record Edge(int number, int from, int to, double trust, double intimacy) {}

  final List<Edge> edges = new ArrayList<>();
  private final double[] roles;
  private final Map<Integer, List<Edge>> edgesAt = new HashMap<>();
  private final Map<Integer, Arcs> read = new HashMap<>();
  private final List<Edge> edgeOfArc = new ArrayList<>();

  public ListedGraph(double... roles) {
    this.roles = roles;
  }

  public ListedGraph link(int from, int to, double trust, double intimacy) {
    if (from != to) {
      var edge = new Edge(edges.size(), from, to, trust, intimacy);
      edges.add(edge);
      edgesAt.computeIfAbsent(key(from, true), key -> new ArrayList<>()).add(edge);
      edgesAt.computeIfAbsent(key(to, false), key -> new ArrayList<>()).add(edge);
    }
    return this;
  }

  Edge edge(int arc) {
    return edgeOfArc.get(arc);
  }

  @Override
  public Arcs arcs(int person, boolean leaving) {
    return read.computeIfAbsent(
        key(person, leaving),
        key -> {
          List<Edge> own = edgesAt.getOrDefault(key, List.of());
          edgeOfArc.addAll(own);
          int[] far = own.stream().mapToInt(edge -> leaving ? edge.to() : edge.from()).toArray();
          return new Arcs(edgeOfArc.size() - far.length, far);
        });
  }

  @Override
  public boolean hasRead(int person, boolean leaving) {
    return read.containsKey(key(person, leaving));
  }

  @Override
  public double trust(int arc) {
    return edge(arc).trust();
  }

  @Override
  public double intimacy(int arc) {
    return edge(arc).intimacy();
  }

  @Override
  public double role(int person) {
    return roles[person];
  }

  private static int key(int person, boolean leaving) {
    return 2 * person + (leaving ? 1 : 0);
  }
}
