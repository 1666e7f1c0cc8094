package convene.call;

import convene.search.BadInput;
import convene.search.OutOfTime;
import convene.search.Outcome;
import convene.search.Outcome.Ranked;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.neo4j.graphdb.NotFoundException;

/** The outcome of a search, with the way to turn its answers into rows. */
public record Reply<A, R>(Outcome<A> outcome, RowMaker<A, R> rowMaker, Supplier<String> advice) {
  public Reply(Outcome<A> outcome, RowMaker<A, R> rowMaker) {
    this(outcome, rowMaker, () -> "");
  }

  /** Gives words to follow the reason for having no answer. Only {@code .stats} asks for them. */
  public Reply<A, R> advising(Supplier<String> words) {
    return new Reply<>(outcome, rowMaker, words);
  }

  /** With that advice in the reason, if there is time to find it. */
  Reply<A, R> advised(Call call) {
    if (outcome.status() != Outcome.Status.INFEASIBLE) {
      return this;
    }
    String unused = call.unusedRelationships();
    return new Reply<>(outcome.because(outcome.reason() + adviceIfAny() + unused), rowMaker);
  }

  /** Finding it may read more than the search did, and a bad value there is no reason to fail. */
  private String adviceIfAny() {
    try {
      return advice.get();
    } catch (OutOfTime | NotFoundException e) {
      return "";
    } catch (BadInput e) {
      return ". Looking for the cause found that " + e.getMessage();
    }
  }

  /** Re-checks one answer against the store, and makes its row. */
  @FunctionalInterface
  public interface RowMaker<A, R> {
    R row(long rank, Ranked<A> ranked, boolean optimal);
  }

  /** Proof, before any search, that no answer exists. */
  public static <A, R> Reply<A, R> impossible(String reason) {
    return withoutAnswers(Outcome.impossible(reason));
  }

  static <A, R> Reply<A, R> withoutAnswers(Outcome<A> outcome) {
    return new Reply<>(
        outcome,
        (rank, ranked, optimal) -> {
          throw new IllegalStateException("there is no answer to make a row of");
        });
  }

  List<R> rows() {
    var rows = new ArrayList<R>();
    for (Ranked<A> ranked : outcome.answers()) {
      rows.add(rowMaker.row(rows.size() + 1, ranked, outcome.optimal()));
    }
    return rows;
  }
}
