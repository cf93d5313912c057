package qfq.web.form;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import qfq.form.load.Field;
import qfq.text.Html;

/**
 * The table of a multi form. An element keeps its column also where some rows hide it.
 *
 * @param drawCell appends one field to the same markup
 */
record RecordTable(StringBuilder html, Consumer<Field> drawCell) {
  void add(Field table) {
    if (table.children().isEmpty()) {
      html.append("<p>").append(table.widget().value()).append("</p>");
      return;
    }
    Map<Integer, Field> columns = new TreeMap<>();
    table
        .children()
        .forEach(
            record ->
                record
                    .children()
                    .forEach(
                        field ->
                            columns.merge(
                                position(field),
                                field,
                                (old, next) -> old.label().isEmpty() ? next : old)));
    html.append("<div class=\"table-responsive\"><table class=\"table qfq-records\"><thead><tr>");
    table
        .children()
        .get(0)
        .widget()
        .choices()
        .forEach(
            cell ->
                html.append("<th scope=\"col\">")
                    .append(Html.escape(cell.value()))
                    .append("</th>"));
    columns
        .values()
        .forEach(
            field ->
                html.append(
                    field.label().isEmpty()
                        ? "<td></td>"
                        : "<th scope=\"col\">" + field.label() + "</th>"));
    html.append("</tr></thead><tbody>");
    for (Field record : table.children()) {
      html.append("<tr>");
      record
          .widget()
          .choices()
          .forEach(cell -> html.append("<td>").append(cell.label()).append("</td>"));
      for (int column : columns.keySet()) {
        html.append("<td>");
        record.children().stream().filter(field -> position(field) == column).forEach(drawCell);
        html.append("</td>");
      }
      html.append("</tr>");
    }
    html.append("</tbody></table></div>");
  }

  private static int position(Field field) {
    return Integer.parseInt(field.id().substring(1, field.id().indexOf('r')));
  }
}
