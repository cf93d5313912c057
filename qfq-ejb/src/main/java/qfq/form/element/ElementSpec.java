package qfq.form.element;

import java.util.List;
import java.util.Optional;
import qfq.form.key.Keys;
import qfq.sql.Column;
import qfq.store.Visitor;
import qfq.template.Evaluator;
import qfq.text.Html;

/**
 * An element as the author defined it.
 *
 * @param id unique in the form, and fit for HTML
 * @param column of the form's table, if it has one with the element's name
 * @param copy its number in a template group, from 1; otherwise 0
 */
public record ElementSpec(
    String id,
    Keys columns,
    Keys parameters,
    Optional<Column> column,
    int copy,
    Surroundings form) {
  public String name() {
    return columns.text("name");
  }

  public String type() {
    return columns.text("type");
  }

  /** The element's parameters if they have the key, or else the form's. */
  public Keys inheriting(String key) {
    return parameters.has(key) ? parameters : form.formParameters();
  }

  /** The author's message under the key or under {@code data-error}, or else the built-in one. */
  public String message(String key, String builtIn, Evaluator evaluator) {
    for (Keys keys : List.of(parameters, form.formParameters())) {
      String given = keys.has(key) ? key : "data-error";
      if (!keys.text(given).isEmpty()) {
        return Html.decodeStored(evaluator.text(keys.template(given)));
      }
    }
    return builtIn;
  }

  /** Whether {@code feGroup} is empty or names a group of the visitor. */
  public boolean admits(Visitor visitor) {
    List<String> groups = columns.list("feGroup");
    return groups.isEmpty() || groups.stream().anyMatch(visitor::isIn);
  }

  /**
   * The element's own mode: {@code feGroup} outranks {@code modeSql}, which outranks {@code mode}.
   */
  public Mode mode(Evaluator evaluator) {
    if (!admits(evaluator.scope().visit().visitor())) {
      return Mode.HIDDEN;
    }
    String computed = evaluator.text(columns.template("modeSql")).strip();
    return Mode.of(
        computed.isEmpty() ? columns.text("mode") : computed, columns.source("modeSql").position());
  }

  boolean columnIs(Column.Kind kind) {
    return column.filter(found -> found.kind() == kind).isPresent();
  }
}
