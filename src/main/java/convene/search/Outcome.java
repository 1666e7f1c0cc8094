package convene.search;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a search found, and how sure it is.
 *
 * @param answers best first
 * @param ending how the search came to its end
 * @param objective the figure that stands for the whole outcome; null without an answer
 * @param bound a value that {@code objective} cannot beat; null where none is known
 * @param reason why there is no answer, or a caveat on the one there is, in words for the user
 */
public record Outcome<A>(
    List<Ranked<A>> answers,
    Ending ending,
    @Nullable Double objective,
    @Nullable Double bound,
    @Nullable String reason) {
  /** An answer, its objective, and a value that no answer of its rank can beat. */
  public record Ranked<A>(A answer, double objective, @Nullable Double bound) {
    /** An answer that is proved best for its rank. */
    public static <A> Ranked<A> proved(A answer, double objective) {
      return new Ranked<>(answer, objective, objective);
    }
  }

  /** How a search came to its end. */
  public enum Ending {
    /** The answers are the best ones, and if there are none, none exist. */
    PROVED,
    /** The algorithm ran to its end without a proof. */
    UNPROVED,
    /** The time limit cut it short. */
    OUT_OF_TIME
  }

  /** The verdict that users see. */
  public enum Status {
    OPTIMAL,
    FEASIBLE,
    INFEASIBLE,
    UNKNOWN
  }

  /** A ranked list, for which its first answer stands. */
  public static <A> Outcome<A> of(List<Ranked<A>> answers, Ending ending) {
    if (answers.isEmpty()) {
      return new Outcome<>(answers, ending, null, null, null);
    }
    return new Outcome<>(answers, ending, answers.get(0).objective(), answers.get(0).bound(), null);
  }

  /** Proof that no answer exists. */
  public static <A> Outcome<A> impossible(String reason) {
    return new Outcome<>(List.of(), Ending.PROVED, null, null, reason);
  }

  /** The time limit passed before any answer was found. */
  public static <A> Outcome<A> outOfTime(@Nullable Double bound) {
    return new Outcome<>(List.of(), Ending.OUT_OF_TIME, null, bound, null);
  }

  /** The same with each answer in another form. */
  public <B> Outcome<B> map(Function<A, B> conversion) {
    List<Ranked<B>> all =
        answers.stream()
            .map(one -> new Ranked<>(conversion.apply(one.answer()), one.objective(), one.bound()))
            .toList();
    return new Outcome<>(all, ending, objective, bound, reason);
  }

  /** The same with each figure in another unit. */
  public Outcome<A> converted(DoubleUnaryOperator conversion) {
    List<Ranked<A>> all =
        answers.stream()
            .map(
                ranked ->
                    new Ranked<>(
                        ranked.answer(),
                        conversion.applyAsDouble(ranked.objective()),
                        convert(ranked.bound(), conversion)))
            .toList();
    return new Outcome<>(
        all, ending, convert(objective, conversion), convert(bound, conversion), reason);
  }

  private static @Nullable Double convert(@Nullable Double figure, DoubleUnaryOperator conversion) {
    return figure == null ? null : conversion.applyAsDouble(figure);
  }

  public Outcome<A> because(String words) {
    return new Outcome<>(answers, ending, objective, bound, words);
  }

  /** Gives the reason for having no answer, if it is proved that there is none. */
  public Outcome<A> ifImpossible(String words) {
    return status() == Status.INFEASIBLE ? because(words) : this;
  }

  public boolean optimal() {
    return ending == Ending.PROVED;
  }

  public Status status() {
    if (answers.isEmpty()) {
      return optimal() ? Status.INFEASIBLE : Status.UNKNOWN;
    }
    return optimal() ? Status.OPTIMAL : Status.FEASIBLE;
  }
}
