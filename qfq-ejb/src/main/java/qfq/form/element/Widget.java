package qfq.form.element;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a composite needs to draw an element's input.
 *
 * @param kind the name of the composite, or of the container
 * @param value plain text; for a note or a subrecord, markup
 * @param attributes for the input's tag, which also carry the checks that the browser makes
 * @param addition markup after the input
 */
public record Widget(
    String kind,
    String value,
    List<Choice> choices,
    Map<String, String> attributes,
    String addition) {
  /** Holds the place of a hidden element that a dynamic update may bring in. */
  public static final Widget NONE = new Widget("none", "", List.of(), Map.of());

  /**
   * An option, a radio button or a checkbox.
   *
   * @param label markup
   */
  public record Choice(String value, String label, boolean selected) {}

  public Widget(String kind, String value, List<Choice> choices, Map<String, String> attributes) {
    this(kind, value, choices, attributes, "");
  }

  public String attribute(String name) {
    return attributes.getOrDefault(name, "");
  }

  /** The same widget with further attributes and markup. An empty attribute is left out. */
  public Widget with(Map<String, String> more, String markup) {
    Map<String, String> all = new LinkedHashMap<>(attributes);
    more.forEach(
        (name, text) -> all.merge(name, text, (old, given) -> given.isEmpty() ? old : given));
    all.values().removeIf(String::isEmpty);
    return new Widget(kind, value, choices, all, addition + markup);
  }

  /** The same widget, showing what the visitor sent. */
  public Widget showing(List<String> typed) {
    return new Widget(
        kind,
        typed.isEmpty() || attribute("type").equals("password") ? "" : typed.get(typed.size() - 1),
        choices.stream()
            .map(
                choice ->
                    new Choice(choice.value(), choice.label(), typed.contains(choice.value())))
            .toList(),
        attributes,
        addition);
  }
}
