package qfq.web.form;

import java.util.LinkedHashMap;
import java.util.Map;
import qfq.form.element.Mode;
import qfq.form.element.Widget;
import qfq.form.load.Field;
import qfq.text.Html;

/**
 * A field with what its composite writes. Options are text, not components, for speed.
 *
 * @param before all markup between the input before this one and this one
 * @param spokenName for an input that has no label to point at it
 */
public record FieldView(String before, Field field, String error, String spokenName) {
  public String id() {
    return field.id();
  }

  public String name() {
    return field.name();
  }

  public Widget widget() {
    return field.widget();
  }

  /** A date picker keeps state, so it cannot draw a second field. */
  boolean hasOwnComposite() {
    return widget().kind().equals("date");
  }

  /** Fields of one key share a composite. */
  String compositeKey() {
    return hasOwnComposite() ? id() : widget().kind();
  }

  public boolean readonly() {
    return field.mode() == Mode.READONLY;
  }

  /** A field that other input has turned readonly is still saved, so it must not be disabled. */
  static boolean isSent(Field field) {
    return field.mode().isWritable() || !field.widget().attribute("data-qfq-sent").isEmpty();
  }

  /** A browser drops the line break that follows the opening tag of a text area. */
  public String lines() {
    String text = Widget.asInBrowser(widget().value());
    return text.startsWith("\n") ? "\n" + text : text;
  }

  /** Whether there is no single input that the label could point at. */
  static boolean isGroup(Widget widget) {
    return switch (widget.kind()) {
      case "note", "radio", "subrecord", "none" -> true;
      case "checkbox" -> widget.choices().size() != 1;
      default -> false;
    };
  }

  static String inputId(Field field) {
    return "qfq:form:"
        + field.id()
        + ":input"
        + (field.widget().kind().equals("date") ? "_input" : "");
  }

  public Map<String, String> inputAttributes() {
    Map<String, String> attributes = describedAttributes();
    attributes.put("name", name());
    if (attributes.containsKey("data-required-error")) {
      attributes.put("required", "required");
    } else if (readonly()) {
      String lock =
          !widget().kind().equals("select") ? "readonly" : isSent(field) ? "inert" : "disabled";
      attributes.put(lock, lock);
    }
    if (!error.isEmpty()) {
      attributes.put("aria-invalid", "true");
    }
    return attributes;
  }

  public Map<String, String> groupAttributes() {
    Map<String, String> attributes = describedAttributes();
    attributes.remove("tabindex");
    if (readonly() && isSent(field)) {
      attributes.put("inert", "inert");
    }
    attributes.put("role", widget().kind().equals("radio") ? "radiogroup" : "group");
    if (isGroup(widget()) && spokenName.isEmpty()) {
      attributes.put("aria-labelledby", id() + "-label");
    }
    return attributes;
  }

  /** The options of a select, as markup. */
  public String options() {
    StringBuilder html = new StringBuilder();
    for (Widget.Choice choice : widget().choices()) {
      html.append("<option value=\"")
          .append(Html.encode(choice.value().replace("\0", "")))
          .append(choice.selected() ? "\" selected>" : "\">")
          .append(choice.label())
          .append("</option>");
    }
    return html.toString();
  }

  /** The radio buttons or checkboxes, as markup. */
  public String boxes() {
    String buttons = widget().attribute("data-qfq-buttons");
    String tabindex = widget().attribute("tabindex");
    StringBuilder html = new StringBuilder();
    for (Widget.Choice choice : widget().choices()) {
      html.append(
              buttons.isEmpty() ? "<label>" : "<label class=\"btn " + Html.encode(buttons) + "\">")
          .append("<input class=\"form-check-input\" type=\"")
          .append(widget().kind())
          .append(isGroup(widget()) ? "" : "\" id=\"" + inputId(field))
          .append(
              choice.label().isEmpty() && !spokenName.isEmpty()
                  ? "\" aria-label=\"" + Html.encode(spokenName)
                  : "")
          .append(tabindex.isEmpty() ? "" : "\" tabindex=\"" + Html.encode(tabindex))
          .append("\" name=\"")
          .append(Html.encode(name()))
          .append("\" value=\"")
          .append(Html.encode(choice.value().replace("\0", "")))
          .append(choice.selected() ? "\" checked" : "\"")
          .append(isSent(field) ? "" : " disabled")
          .append("><span>")
          .append(choice.label().isEmpty() && isGroup(widget()) ? "–" : choice.label())
          .append("</span></label>");
    }
    return html.toString();
  }

  private Map<String, String> describedAttributes() {
    Map<String, String> attributes = new LinkedHashMap<>(widget().attributes());
    attributes.put("aria-describedby", id() + "-error " + id() + "-note");
    if (!spokenName.isEmpty()) {
      attributes.put("aria-label", spokenName);
    }
    return attributes;
  }
}
