package qfq.form.element;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import qfq.template.Evaluator;

/** The part of an element that depends on its type. */
public interface Control {
  /** Adds to store V what the element's own templates may read. */
  default void prepare(Evaluator evaluator) {}

  /** How to show a value that the record holds. */
  Widget show(String stored, boolean isNewRecord, Evaluator evaluator);

  /**
   * Checks what the visitor has entered, and returns it as it is to be stored.
   *
   * @param stored the value so far
   */
  default String accept(List<String> typed, String stored, Evaluator evaluator)
      throws InvalidValue {
    return stored;
  }

  /** Applies the author's own checks to a stored value that the visitor has left alone. */
  default void checkUntouched(String stored, Evaluator evaluator) throws InvalidValue {}

  /** What a REST client has sent, as a browser would send it. */
  default List<String> ofRest(List<String> sent) {
    return sent;
  }

  /** What a single checkbox sends when it is ticked; empty for any other element. */
  default Optional<String> tickedValue() {
    return Optional.empty();
  }

  /** What store F holds before the checks. */
  default String unchecked(List<String> typed) {
    return typed.stream()
        .filter(value -> !value.isEmpty())
        .collect(Collectors.joining(","))
        .strip();
  }

  /**
   * Runs for a writable element once the record is written, before the after-actions.
   *
   * @param accepted what {@link #accept} returned
   */
  default void afterRecord(String accepted, Processing processing) {}

  /** Whether a stored value counts as an answer to a required element. */
  default boolean isFilled(String stored) {
    return !stored.isEmpty();
  }

  /** False for an element that only shows something. */
  default boolean takesInput() {
    return true;
  }

  /** Whether its value orders a change to a file, so that the pipeline writes it to no column. */
  default boolean standsForFile() {
    return false;
  }

  /** Whether its value is bytes, which only REST can write. */
  default boolean holdsBytes() {
    return false;
  }

  /** Whether its value must reach no log and no page. */
  default boolean isSecret() {
    return false;
  }

  /** Whether {@link #afterRecord} runs the slave statements, so that the pipeline must not. */
  default boolean runsOwnStatements() {
    return false;
  }
}
