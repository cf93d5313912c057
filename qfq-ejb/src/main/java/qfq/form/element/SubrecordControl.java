package qfq.form.element;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.report.link.OrderLink;
import qfq.sql.Table;
import qfq.store.Sip;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Template;
import qfq.text.Html;
import qfq.text.Urls;

/** A table of other records, with buttons that open them in their own form. */
public final class SubrecordControl implements Control {
  /** With an element's id after it, the request parameter that selects a page. */
  public static final String PAGE = "_page_";

  static final List<ParameterKey> KEYS =
      ParameterKey.join(
          List.of(
              ParameterKey.declare(
                  """
      form: The form that the buttons open.
      page: The page that shows it; the current one by default.
      title: Markup above the table.
      detail: SIP parameters for that form, as source:target,&constant:target.
      extraDeleteForm: The form whose actions the delete buttons use.
      subrecordTableClass: The classes of the table.
      subrecordColumnTitleEdit: The heading above the edit buttons.
      subrecordColumnTitleDelete: The heading above the delete buttons.
      subrecordEmptyText: Markup for a table without rows.
      subrecordPageSize: The rows of one page; 50 by default, 0 for all.
      dndTable: The table that drag and drop renumbers; that of the form by default.
      """),
              Ordering.KEYS));

  private final ElementSpec spec;
  private final Template query;
  private final int pageSize;
  private final Optional<Ordering> ordering;

  SubrecordControl(ElementSpec spec) {
    this.spec = spec;
    Keys parameters = spec.parameters();
    query = spec.columns().template("sql1");
    if (query.rowQuery().isEmpty()) {
      throw spec.columns()
          .mistake("sql1", "a subrecord needs sql1 as {{!SELECT ...}}, with the exclamation mark.");
    }
    if (parameters.text("form").isEmpty() && !spec.columns().list("subrecordOption").isEmpty()) {
      throw spec.columns().mistake("subrecordOption", "the buttons need the parameter \"form\".");
    }
    int size = parameters.number("subrecordPageSize", 50);
    pageSize = size == 0 ? Integer.MAX_VALUE : size;
    Optional<Table> table =
        parameters.has("dndTable")
            ? Optional.of(
                spec.form()
                    .table(parameters.text("dndTable"), parameters.source("dndTable").position()))
            : spec.form().tableOfForm(parameters.text("form"), query.position());
    ordering = table.flatMap(found -> Ordering.of(query, found, parameters));
  }

  public Optional<Ordering> ordering() {
    return ordering;
  }

  @Override
  public boolean takesInput() {
    return false;
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    return show(isNewRecord ? "0" : stored, Mode.READONLY, evaluator);
  }

  /** The table for the record with this key. Only a writable one has buttons. */
  public Widget show(String key, Mode mode, Evaluator evaluator) {
    String html =
        key.equals("0")
            ? "<p class=\"qfq-text\">" + Phrase.SAVE_FIRST.in(evaluator) + "</p>"
            : table(key, mode.isWritable(), evaluator);
    String title = parameter("title", evaluator);
    return new Widget(
        "subrecord",
        (title.isEmpty() ? "" : "<div class=\"qfq-subrecord-title\">" + title + "</div>") + html,
        List.of(),
        Map.of());
  }

  private String table(String key, boolean writable, Evaluator evaluator) {
    Visit visit = evaluator.scope().visit();
    String page = visit.stores().text(StoreKind.CLIENT, PAGE + spec.id());
    SubrecordRows rows =
        SubrecordRows.select(
            query, page.matches("[0-9]{1,6}") ? Integer.parseInt(page) : 0, pageSize, evaluator);
    List<String> options = writable ? spec.columns().list("subrecordOption") : List.of();
    boolean sortable =
        writable
            && ordering.isPresent()
            && rows.columns().stream()
                .anyMatch(
                    column ->
                        column.isNamed("ord") || column.isNamed(ordering.get().column().name()));
    SubrecordLinks links = new SubrecordLinks(spec, evaluator);
    boolean leads = sortable || options.contains("edit") || options.contains("new");
    StringBuilder html =
        new StringBuilder("<table class=\"")
            .append(
                Html.escape(
                    spec.parameters()
                        .text("subrecordTableClass", "table table-hover qfq-subrecord-table")))
            .append("\"><thead><tr>");
    if (leads) {
      html.append("<td class=\"qfq-row-buttons\">")
          .append(options.contains("new") ? links.open("0", name -> Optional.empty()) : "")
          .append(parameter("subrecordColumnTitleEdit", evaluator))
          .append("</td>");
    }
    rows.columns().stream()
        .filter(SubrecordColumn::isShown)
        .forEach(
            column ->
                html.append(
                    column.name().isEmpty()
                        ? "<td></td>"
                        : "<th scope=\"col\">" + column.title() + "</th>"));
    html.append(
            options.contains("delete")
                ? "<td class=\"qfq-row-buttons\">"
                    + parameter("subrecordColumnTitleDelete", evaluator)
                    + "</td>"
                : "")
        .append("</tr></thead><tbody")
        .append(sortable ? " class=\"qfq-dnd-sort\" " + orderLink(key, visit) : "")
        .append('>');
    for (List<Value> row : rows.rows()) {
      String id =
          options.isEmpty() && !sortable
              ? ""
              : row.get(SubrecordRows.idIndex(rows.columns(), query.position())).text();
      html.append(
          "<tr data-dnd-id=\"%s\" class=\"%s\" title=\"%s\">"
              .formatted(
                  Html.encode(id),
                  Html.escape(rows.text(row, "rowClass").orElse("")),
                  Html.escape(
                      rows.text(row, "rowTitle")
                          .or(() -> rows.text(row, "rowTooltip"))
                          .orElse(""))));
      if (leads) {
        html.append("<td class=\"qfq-row-buttons\">")
            .append(sortable ? handle(visit) : "")
            .append(options.contains("edit") ? links.open(id, name -> rows.text(row, name)) : "")
            .append("</td>");
      }
      cells(rows.columns(), row, evaluator, html);
      html.append(
              options.contains("delete")
                  ? "<td class=\"qfq-row-buttons\">"
                      + links.delete(id, name -> rows.text(row, name))
                      + "</td>"
                  : "")
          .append("</tr>");
    }
    return html.append("</tbody></table>")
        .append(rows.total() == 0 ? parameter("subrecordEmptyText", evaluator) : pager(rows, visit))
        .toString();
  }

  private void cells(
      List<SubrecordColumn> columns, List<Value> row, Evaluator evaluator, StringBuilder html) {
    for (int i = 0; i < columns.size(); i++) {
      SubrecordColumn column = columns.get(i);
      if (column.isShown()) {
        html.append(
                ordering.filter(order -> column.isNamed(order.column().name())).isPresent()
                    ? "<td data-dnd-ord>"
                    : "<td>")
            .append(column.cell(row.get(i), evaluator.scope(), query.position()))
            .append("</td>");
      }
    }
  }

  private String orderLink(String key, Visit visit) {
    Map<String, String> parameters =
        new TreeMap<>(visit.sip().map(Sip::parameters).orElse(Map.of()));
    parameters.putAll(
        Map.of("form", spec.form().formName(), "r", key, OrderLink.ELEMENT, spec.id()));
    return OrderLink.attribute(parameters, visit);
  }

  private static String handle(Visit visit) {
    return "<button type=\"button\" class=\"btn btn-sm qfq-dnd-handle\" title=\"%s\" aria-label=\"%<s\"><span class=\"bi bi-grip-vertical\" aria-hidden=\"true\"></span></button>"
        .formatted(Phrase.MOVE.in(visit));
  }

  private String pager(SubrecordRows rows, Visit visit) {
    if (rows.total() <= pageSize) {
      return "";
    }
    long page = rows.first() / pageSize;
    long last = rows.first() + rows.rows().size();
    Map<String, String> query =
        Urls.parameters(visit.stores().text(StoreKind.CLIENT, "QUERY_STRING"));
    BiFunction<Long, Phrase, String> link =
        (number, text) -> {
          query.put(PAGE + spec.id(), String.valueOf(number));
          return "<a class=\"btn btn-default btn-sm\" data-qfq-page=\"%s\" rel=\"%s\" href=\"?%s\">%s</a>"
              .formatted(
                  number,
                  text == Phrase.NEXT ? "next" : "prev",
                  Html.encode(Urls.query(query)),
                  text.in(visit));
        };
    return "<div class=\"qfq-pager\">"
        + (page > 0 ? link.apply(page - 1, Phrase.PREVIOUS) : "")
        + "<span>"
        + Phrase.ROWS.in(visit, rows.first() + 1, last, rows.total())
        + "</span>"
        + (last < rows.total() ? link.apply(page + 1, Phrase.NEXT) : "")
        + "</div>";
  }

  private String parameter(String key, Evaluator evaluator) {
    return evaluator.html(spec.parameters().template(key));
  }
}
