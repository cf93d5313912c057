package qfq.form.element;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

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
  private static final Pattern NOT_IN_HTML =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x{FFFE}\\x{FFFF}]");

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

  /** What a browser sends for it as long as nobody touches it. */
  public List<String> posted() {
    if (Set.of("select", "radio", "checkbox").contains(kind)) {
      return choices.stream().filter(Choice::selected).map(Choice::value).toList();
    }
    return List.of(value, attribute("data-qfq-chosen"));
  }

  /**
   * What is left of a text that went to a page and came back. HTML has one kind of line break and
   * no control codes, and each request's parameters are normalised.
   */
  public static String asInBrowser(String text) {
    String lines = text.replace("\r\n", "\n").replace('\r', '\n');
    return Normalizer.normalize(NOT_IN_HTML.matcher(lines).replaceAll(""), Normalizer.Form.NFC);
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
