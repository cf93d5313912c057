package qfq.template.sql;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qfq.store.Origin;
import qfq.store.Value;

/** One of the things that a column's text is put together from. */
sealed interface TextStep {
  /** The author's literal: its texts, between each two of which a variable stands. */
  record Literal(List<String> texts, List<Integer> holes, boolean anyCase) implements TextStep {
    static Literal of(String text) {
      return new Literal(List.of(text), List.of(), false);
    }
  }

  /**
   * What the database computes. It is data, but for the literals that one of the patterns finds.
   *
   * @param patterns the ways in which its text may be put together
   */
  record Computed(Origin origin, List<List<TextStep>> patterns) implements TextStep {}

  /**
   * A function that the engine can repeat on texts that know their origins.
   *
   * @param function gives null where it cannot tell the result
   * @param fromResult reads the result alone, where the arguments are not known
   */
  record Call(
      List<TextExpression> arguments,
      Function<List<Value>, @Nullable Value> function,
      Function<String, Value> fromResult,
      boolean anyCase)
      implements TextStep {}

  /**
   * {@code GROUP_CONCAT(DISTINCT ...)}, which is asked again with {@code boundary} as separator.
   */
  record Distinct(TextExpression item, Literal separator, String boundary) implements TextStep {}
}
