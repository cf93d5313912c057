package qfq.form.element;

import java.util.List;
import java.util.Map;

/**
 * What a composite needs to draw an element's input.
 *
 * @param kind the name of the composite
 * @param value plain text; for a note, markup
 * @param attributes for the input's tag, which also carry the checks that the browser makes
 */
public record Widget(
    String kind, String value, List<Choice> choices, Map<String, String> attributes) {
  /**
   * An option, a radio button or a checkbox.
   *
   * @param label markup
   */
  public record Choice(String value, String label, boolean selected) {}

  /** The same widget, showing what the visitor sent. */
  public Widget showing(List<String> typed) {
    return new Widget(
        kind,
        typed.isEmpty() ? "" : typed.get(typed.size() - 1),
        choices.stream()
            .map(
                choice ->
                    new Choice(choice.value(), choice.label(), typed.contains(choice.value())))
            .toList(),
        attributes);
  }
}
