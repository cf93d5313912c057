package qfq.form.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import qfq.error.Spelling;
import qfq.form.element.Element;
import qfq.form.key.Keys;
import qfq.sql.Column;
import qfq.sql.Table;
import qfq.sql.Tables;
import qfq.store.Check;
import qfq.template.Evaluator;
import qfq.template.Scope;

/** Checks the rows of a form against each other and against its table. */
public final class FormCompiler {
  private final Tables tables;
  private final Scope scope;

  public FormCompiler(Tables tables, Scope scope) {
    this.tables = tables;
    this.scope = scope;
  }

  public Form compile(FormRows rows, FormLines lines) {
    Keys columns =
        EntityColumns.FORM.keys(rows.form(), key -> lines.position(rows.form(), null, key));
    Keys parameters = Keys.ofParameters(columns.source("parameter"));
    parameters.requireOnly(Form.KEYS);
    refuse(columns, "multiSql");
    Table table = table(columns, parameters);
    List<Element> elements = new ArrayList<>();
    Map<String, Check> checks = new HashMap<>();
    for (FormElementEntity row : rows.elements()) {
      if (row.enabled.equals("no") || row.deleted.equals("yes")) {
        continue;
      }
      Keys elementColumns =
          EntityColumns.ELEMENT.keys(row, key -> lines.position(rows.form(), row, key));
      refuse(elementColumns, "feGroup");
      Element element = new Element(elementColumns, table.column(row.name));
      if (!row.name.isEmpty() && checks.put(row.name, element.check()) != null) {
        throw elementColumns.mistake("name", "two elements have the name \"" + row.name + "\".");
      }
      elements.add(element);
    }
    return new Form(
        rows.name(),
        columns,
        parameters,
        table,
        key(columns, table),
        columns.template("title"),
        parameters.template("fillStoreVar"),
        List.copyOf(elements),
        Map.copyOf(checks));
  }

  private Table table(Keys columns, Keys parameters) {
    if (columns.text("tableName").isBlank()) {
      throw columns.mistake("tableName", "the form needs a tableName.");
    }
    int database = new Evaluator(scope).database(parameters.template("dbIndex"));
    return tables.get(
        scope.visit().sql(),
        database,
        columns.text("tableName").strip(),
        columns.source("tableName").position());
  }

  private static Column key(Keys columns, Table table) {
    String name = columns.text("primaryKey").strip();
    if (name.isEmpty()) {
      return table
          .defaultKey()
          .orElseThrow(
              () ->
                  columns.mistake(
                      "primaryKey", "the table has no column \"id\". Name its key in primaryKey."));
    }
    return table
        .column(name)
        .orElseThrow(
            () ->
                columns.mistake(
                    "primaryKey", Spelling.unknown("column", name, table.columnNames())));
  }

  private static void refuse(Keys columns, String key) {
    if (!columns.text(key).isBlank()) {
      throw columns.mistake(key, key + " is not supported.");
    }
  }
}
