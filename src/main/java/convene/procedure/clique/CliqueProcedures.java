package convene.procedure.clique;

import convene.call.Arguments;
import convene.call.Call;
import convene.call.Key;
import convene.call.Keys;
import convene.call.Limits;
import convene.call.Listing;
import convene.call.Procedures;
import convene.call.Reply;
import convene.call.Signature;
import convene.call.StatsRow;
import convene.call.Words;
import convene.graph.Degeneracy;
import convene.search.Outcome;
import convene.solver.clique.CloseByOne;
import convene.solver.clique.ExactCover;
import convene.solver.clique.MaximalCliques;
import convene.solver.clique.Pick;
import convene.solver.clique.WiseGreedy;
import convene.store.Store;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** Maximal cliques: the few that cover most, all of them, and the concept lattice around them. */
public class CliqueProcedures extends Procedures {
  private static final String K = "The most cliques to return.";

  /** A thread is worth starting only for at least this many links. */
  private static final int LINKS_PER_THREAD = 1_000;

  private static final Key<Integer> MIN_SIZE = Key.integer("minSize", 2, 1, Integer.MAX_VALUE);

  static final Signature DIVERSIFIED =
      Signature.search("clique.diversifiedTopK", StoredGraph.TYPES, MIN_SIZE);
  static final Signature MAXIMAL = Signature.stream("clique.maximal", StoredGraph.TYPES, MIN_SIZE);
  static final Signature CONCEPTS = Signature.stream("clique.concepts", StoredGraph.TYPES);

  /** One clique of a cover. */
  public record CoverRow(
      @Description(RANK) long rank,
      @Description("The nodes of a maximal clique.") List<Node> members,
      @Description("How many members no earlier row has; at least 1.") long gain,
      @Description("How many nodes this row and the earlier ones have.") long coverage,
      @Description(OPTIMAL) boolean optimal,
      @Description("A total coverage that no k cliques can beat; null if the algorithm has none.")
          @Nullable Double bound) {}

  /** One maximal clique. */
  public record CliqueRow(@Description("The nodes of a maximal clique.") List<Node> members) {}

  /** One formal concept. */
  public record ConceptRow(
      @Description("The nodes that are, or are linked to, each node of the intent.")
          List<Node> extent,
      @Description("The nodes that are, or are linked to, each node of the extent.")
          List<Node> intent,
      @Description("True if extent and intent are the same, and so a maximal clique.")
          boolean equiconcept) {}

  @Procedure(name = "clique.diversifiedTopK", mode = Mode.READ)
  @Description("At most k maximal cliques that together cover the most nodes.")
  public Stream<CoverRow> diversifiedTopK(
      @Name(value = "k", description = K) @Nullable Number k,
      @Name(value = "config", defaultValue = "{}", description = CONFIG)
          @Nullable Map<String, Object> config) {
    return rows(DIVERSIFIED, config, call -> cover(new Store(call), k));
  }

  @Procedure(name = "clique.diversifiedTopK.stats", mode = Mode.READ)
  @Description("How the search of clique.diversifiedTopK went, or why it has no answer.")
  public Stream<StatsRow> diversifiedTopKStats(
      @Name(value = "k", description = K) @Nullable Number k,
      @Name(value = "config", defaultValue = "{}", description = CONFIG)
          @Nullable Map<String, Object> config) {
    return stats(DIVERSIFIED, config, call -> cover(new Store(call), k));
  }

  @Procedure(name = "clique.maximal", mode = Mode.READ)
  @Description("Every maximal clique, streamed lazily.")
  public Stream<CliqueRow> maximal(
      @Name(value = "config", defaultValue = "{}", description = CONFIG)
          @Nullable Map<String, Object> config) {
    return stream(MAXIMAL, config, call -> listCliques(new Store(call)));
  }

  @Procedure(name = "clique.concepts", mode = Mode.READ)
  @Description("Every formal concept of the graph, streamed lazily, with equiconcepts marked.")
  public Stream<ConceptRow> concepts(
      @Name(value = "config", defaultValue = "{}", description = CONFIG)
          @Nullable Map<String, Object> config) {
    return stream(CONCEPTS, config, call -> listConcepts(new Store(call)));
  }

  private static Reply<Pick, CoverRow> cover(Store store, @Nullable Number givenK) {
    int k = Arguments.integer("k", givenK, 1, Limits.K);
    int minSize = store.config().get(MIN_SIZE);
    var stored = new StoredGraph(store);
    Degeneracy order = stored.read();
    Outcome<Pick> outcome =
        store.config().published()
            ? WiseGreedy.solve(order, k, minSize, store.budget())
            : ExactCover.solve(order, k, minSize, store.budget());
    if (outcome.status() == Outcome.Status.INFEASIBLE) {
      return Reply.impossible(whyNoClique(order, minSize));
    }
    return new Reply<>(
        outcome,
        (rank, ranked, optimal) -> {
          Pick pick = ranked.answer();
          List<Node> members = store.members(pick.members());
          Call.recheck(stored.isMaximalClique(members), "the members are a maximal clique");
          return new CoverRow(rank, members, pick.gain(), pick.coverage(), optimal, ranked.bound());
        });
  }

  private static String whyNoClique(Degeneracy order, int minSize) {
    int links = order.graph().linkCount();
    return "the graph has %s and %s, and no clique of at least %s (minSize). %s"
        .formatted(
            Words.count(order.nodeCount(), "node", "nodes"),
            Words.count(links, "link", "links"),
            Words.count(minSize, "node", "nodes"),
            links == 0
                ? "Check relationshipTypes, nodeLabels and excludedNodes"
                : "Lower minSize, or widen relationshipTypes or nodeLabels");
  }

  private static Listing<CliqueRow> listCliques(Store store) {
    Degeneracy order = new StoredGraph(store).read();
    int useful = 1 + order.graph().linkCount() / LINKS_PER_THREAD;
    int threads = Math.min(store.config().get(Keys.CONCURRENCY), useful);
    var cliques = new MaximalCliques(order, store.config().get(MIN_SIZE), threads, store.budget());
    store.budget().phase("listing cliques");
    return new Listing<>() {
      @Override
      public Optional<CliqueRow> next() {
        return Optional.ofNullable(cliques.next())
            .map(clique -> new CliqueRow(streamed(store, order, clique)));
      }

      @Override
      public void close() {
        cliques.close();
      }
    };
  }

  private static Listing<ConceptRow> listConcepts(Store store) {
    Degeneracy order = new StoredGraph(store).read();
    var concepts = new CloseByOne(order, store.budget());
    store.budget().phase("listing concepts");
    return () ->
        Optional.ofNullable(concepts.next())
            .map(
                concept ->
                    new ConceptRow(
                        streamed(store, order, concept.extent()),
                        streamed(store, order, concept.intent()),
                        concept.isEquiconcept()));
  }

  /** The stored nodes for a row of a stream, which Cypher accounts for once it has the row. */
  private static List<Node> streamed(Store store, Degeneracy order, int[] nodes) {
    return store.budget().memory().borrow(() -> store.members(order.original(nodes)));
  }
}
