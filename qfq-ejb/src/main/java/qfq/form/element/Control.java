package qfq.form.element;

import java.util.List;
import qfq.template.Evaluator;

/** The part of an element that depends on its type. */
public interface Control {
  /** How to show a value that the record holds. */
  Widget show(String stored, boolean isNewRecord, Evaluator evaluator);

  /**
   * Checks what the visitor sent, and returns it as it is to be stored.
   *
   * @param stored the value so far, which is returned as it is if the visitor left it alone
   */
  String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue;

  /** Whether a stored value counts as an answer to a required element. */
  default boolean isFilled(String stored) {
    return !stored.isEmpty();
  }

  /** False for an element that only shows something. */
  default boolean takesInput() {
    return true;
  }
}
