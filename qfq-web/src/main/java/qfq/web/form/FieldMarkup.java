package qfq.web.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import qfq.form.element.Mode;
import qfq.form.element.Widget;
import qfq.form.load.Field;
import qfq.form.load.Frame;
import qfq.form.load.LoadedForm;
import qfq.form.load.Look;
import qfq.text.Html;

/**
 * Lays the fields out. Containers, labels and notes are plain markup between the inputs, so that a
 * field costs Faces one text and one composite.
 */
final class FieldMarkup {
  private final Look look;
  private final Refused refused;
  private final List<FieldView> views = new ArrayList<>();
  private final StringBuilder html = new StringBuilder();

  FieldMarkup(LoadedForm form, Refused refused) {
    look = form.look();
    this.refused = refused;
    boolean hasPills = look.classes().getOrDefault("render", "").equals("bootstrap");
    Pills pills =
        new Pills(
            form.fields().stream()
                .filter(field -> hasPills && field.widget().kind().equals("pill"))
                .toList());
    for (Field field : form.fields()) {
      if (pills.contains(field)) {
        html.append(pills.barBefore(field, look));
        container(field, "div", "qfq-pill" + (pills.isOpen(field) ? " qfq-open" : ""), "", "");
      } else {
        add(field);
      }
    }
  }

  List<FieldView> views() {
    return views;
  }

  /** The markup after the last input. */
  String tail() {
    return html.toString();
  }

  private void add(Field field) {
    Widget widget = field.widget();
    String button =
        "<button type=\"button\" class=\""
            + Html.escape(widget.attribute("button"))
            + "\" data-qfq-copy=\"%s\">";
    switch (widget.kind()) {
      case "pill", "fieldset" ->
          container(
              field,
              "fieldset",
              "qfq-fieldset " + widget.attribute("class"),
              "<legend id=\"" + field.id() + "-label\">" + field.label() + "</legend>",
              "");
      case "templateGroup" ->
          container(
              field,
              "div",
              "qfq-group",
              "",
              buttonRow(field, button.replace("%s", "add") + widget.value() + "</button>"));
      case "copy" ->
          container(
              field,
              "fieldset",
              "qfq-copy " + widget.attribute("class"),
              "",
              widget.value().isEmpty()
                  ? ""
                  : "<div class=\"qfq-copy-end\">"
                      + button.replace("%s", "remove")
                      + widget.value()
                      + "</button></div>");
      case "records" -> new RecordTable(html, this::cell).add(field);
      case "stackedRecords" -> field.children().forEach(this::stacked);
      default -> element(field);
    }
  }

  private static String buttonRow(Field group, String button) {
    return "<div class=\"row qfq-group-end\">"
        + group.frame().label().around("")
        + group.frame().input().around(button)
        + "</div>";
  }

  private void container(Field field, String tag, String classes, String first, String last) {
    boolean unused =
        !field.widget().attribute("unused").isEmpty()
            && field.all().noneMatch(each -> refused.typed().containsKey(each.name()));
    html.append(field.frame().outside().open())
        .append('<')
        .append(tag)
        .append(" id=\"")
        .append(field.id())
        .append("\" class=\"")
        .append(Html.escape(classes))
        .append('"')
        .append(state(field))
        .append(" data-reference=\"")
        .append(Html.encode(field.widget().attribute("data-reference")))
        .append('"')
        .append(unused ? " disabled>" : ">")
        .append(first);
    if (!field.widget().kind().equals("copy")) {
      html.append(note(field));
    }
    field.children().forEach(this::add);
    html.append(last)
        .append(field.frame().script())
        .append("</")
        .append(tag)
        .append('>')
        .append(field.frame().outside().close());
  }

  private void element(Field field) {
    Frame frame = field.frame();
    Optional<Frame.Wrap> row = frame.row();
    html.append(frame.outside().open())
        .append(row.map(Frame.Wrap::open).orElseGet(() -> fieldTag(field, "row ")))
        .append(owned(frame.label(), field).around(label(field)))
        .append(frame.input().open())
        .append(row.isPresent() ? fieldTag(field, "") : "");
    input(field, Html.plain(field.label()).isEmpty() ? field.name() : "");
    html.append(row.isPresent() ? frame.script() + "</div>" : "")
        .append(frame.input().close())
        .append(owned(frame.note(), field).around(note(field)))
        .append(row.map(Frame.Wrap::close).orElse(frame.script() + "</div>"))
        .append(frame.outside().close());
  }

  /** Outside the usual row, the columns of a hidden element have to be hidden one by one. */
  private static Frame.Wrap owned(Frame.Wrap column, Field field) {
    return field.mode() == Mode.HIDDEN
        ? new Frame.Wrap(column.open().replace(" data-of=", " hidden data-of="), column.close())
        : column;
  }

  private void input(Field field, String spokenName) {
    String error = refused.errors().getOrDefault(field.name(), "");
    List<String> typed = refused.typed().get(field.name());
    html.append("<div class=\"qfq-input\">");
    views.add(
        new FieldView(
            html.toString(),
            typed != null && FieldView.isSent(field) ? field.showing(typed) : field,
            error,
            spokenName));
    html.setLength(0);
    html.append(field.widget().addition())
        .append("</div><div class=\"qfq-field-error\" id=\"")
        .append(field.id())
        .append("-error\">")
        .append(Html.encode(error))
        .append("</div>");
  }

  private void cell(Field field) {
    if (!field.children().isEmpty()) {
      add(field);
      return;
    }
    html.append(field.frame().outside().open())
        .append(fieldTag(field, ""))
        .append("<div hidden>")
        .append(label(field))
        .append("</div>");
    input(field, field.label().isEmpty() ? field.name() : Html.plain(field.label()));
    html.append(note(field))
        .append(field.frame().script())
        .append("</div>")
        .append(field.frame().outside().close());
  }

  private void stacked(Field record) {
    html.append("<fieldset class=\"qfq-fieldset\"><legend>")
        .append(
            record.widget().choices().stream()
                .map(Widget.Choice::label)
                .collect(Collectors.joining(" · ")))
        .append("</legend>");
    record.children().forEach(this::add);
    html.append("</fieldset>");
  }

  private static String fieldTag(Field field, String classes) {
    // An update replaces what was typed only if the value that the server computes has changed.
    return "<div class=\""
        + classes
        + "qfq-field\" data-name=\""
        + Html.encode(field.name())
        + "\""
        + state(field)
        + (field.live() ? " data-computed=\"" + field.widget().value().hashCode() + "\"" : "")
        + (field.triggers() ? " data-triggers>" : ">");
  }

  private static String state(Field field) {
    return " data-id=\""
        + field.id()
        + "\" data-mode=\""
        + field.mode().name().toLowerCase(Locale.ROOT)
        + "\""
        + (field.live() ? " data-live" : "")
        + (field.mode() == Mode.HIDDEN ? " hidden" : "");
  }

  private static String label(Field field) {
    String start =
        " id=\""
            + field.id()
            + "-label\""
            + (field.mode() == Mode.REQUIRED ? " class=\"qfq-required\"" : "");
    return FieldView.isGroup(field.widget())
        ? "<span" + start + ">" + field.label() + "</span>"
        : "<label"
            + start
            + " for=\""
            + FieldView.inputId(field)
            + "\">"
            + field.label()
            + "</label>";
  }

  private static String note(Field field) {
    return "<div class=\"qfq-note\" id=\"" + field.id() + "-note\">" + field.note() + "</div>";
  }
}
