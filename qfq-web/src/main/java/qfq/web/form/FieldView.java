package qfq.web.form;

import java.util.LinkedHashMap;
import java.util.Map;
import qfq.form.element.Mode;
import qfq.form.element.Widget;
import qfq.form.load.Field;
import qfq.form.load.Grid;
import qfq.text.Html;

/** A field with what its composite writes. Options are text, not components, for speed. */
public record FieldView(Field field, String error) {
  public String id() {
    return field.id();
  }

  public String name() {
    return field.name();
  }

  public String label() {
    return field.label();
  }

  public String note() {
    return field.note();
  }

  public Grid grid() {
    return field.grid();
  }

  public Widget widget() {
    return field.widget();
  }

  public boolean required() {
    return field.mode() == Mode.REQUIRED;
  }

  public boolean readonly() {
    return field.mode() == Mode.READONLY;
  }

  /** Whether there is no single input that the label could point at. */
  public boolean isGroup() {
    return switch (widget().kind()) {
      case "note", "radio" -> true;
      case "checkbox" -> widget().choices().size() != 1;
      default -> false;
    };
  }

  public Map<String, String> inputAttributes() {
    Map<String, String> attributes = describedAttributes();
    attributes.put("name", name());
    if (required()) {
      attributes.put("required", "required");
    } else if (readonly()) {
      String lock = widget().kind().equals("select") ? "disabled" : "readonly";
      attributes.put(lock, lock);
    }
    if (!error.isEmpty()) {
      attributes.put("aria-invalid", "true");
    }
    return attributes;
  }

  public Map<String, String> groupAttributes() {
    Map<String, String> attributes = describedAttributes();
    if (isGroup()) {
      attributes.put("role", widget().kind().equals("radio") ? "radiogroup" : "group");
      attributes.put("aria-labelledby", id() + "-label");
    }
    return attributes;
  }

  /** The options of a select, as markup. */
  public String options() {
    StringBuilder html = new StringBuilder();
    for (Widget.Choice choice : widget().choices()) {
      html.append("<option value=\"")
          .append(Html.encode(choice.value()))
          .append(choice.selected() ? "\" selected>" : "\">")
          .append(choice.label())
          .append("</option>");
    }
    return html.toString();
  }

  /** The radio buttons or checkboxes, as markup. */
  public String boxes(String clientId) {
    StringBuilder html = new StringBuilder();
    for (Widget.Choice choice : widget().choices()) {
      html.append("<label><input class=\"form-check-input\" type=\"")
          .append(widget().kind())
          .append(isGroup() ? "" : "\" id=\"" + clientId + ":input")
          .append("\" name=\"")
          .append(Html.encode(name()))
          .append("\" value=\"")
          .append(Html.encode(choice.value()))
          .append(choice.selected() ? "\" checked" : "\"")
          .append(readonly() ? " disabled" : "")
          .append("><span>")
          .append(choice.label())
          .append("</span></label>");
    }
    return html.toString();
  }

  private Map<String, String> describedAttributes() {
    Map<String, String> attributes = new LinkedHashMap<>(widget().attributes());
    attributes.put("aria-describedby", id() + "-error " + id() + "-note");
    return attributes;
  }
}
