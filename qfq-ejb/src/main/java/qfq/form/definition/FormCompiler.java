package qfq.form.definition;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.form.element.Surroundings;
import qfq.form.key.Keys;
import qfq.form.language.Language;
import qfq.form.row.RecordKey;
import qfq.sql.Column;
import qfq.sql.Table;
import qfq.sql.Tables;
import qfq.template.Evaluator;
import qfq.template.Scope;
import qfq.text.SourceText;

/** Checks the rows of a form against each other and against its table. */
public final class FormCompiler {
  private final Tables tables;
  private final Scope scope;
  private final Function<String, Optional<FormRows>> otherForms;

  public FormCompiler(Tables tables, Scope scope) {
    this(tables, scope, name -> Optional.empty());
  }

  public FormCompiler(Tables tables, Scope scope, Function<String, Optional<FormRows>> otherForms) {
    this.tables = tables;
    this.scope = scope;
    this.otherForms = otherForms;
  }

  /** Compiles the form in the language of the visit. */
  public Form compile(FormRows rows, FormLines lines) {
    String slot = Language.of(scope.visit()).slot();
    Definition form =
        Definition.of(
            EntityColumns.FORM.keys(rows.form(), key -> lines.position(rows.form(), null, key)),
            slot);
    Keys columns = form.columns();
    Keys parameters = form.parameters();
    parameters.requireOnly(FormKeys.ALL);
    if (columns.text("tableName").isBlank()) {
      throw columns.mistake("tableName", "the form needs a tableName.");
    }
    for (String key : List.of("multiDetailForm", "multiDetailFormParameter")) {
      if (!columns.text(key).isBlank()) {
        throw columns.mistake(key, key + " is not supported. Add a note element with a link.");
      }
    }
    // Parsed now, so that a mistake shows before a visitor meets it.
    List.of("title", "multiSql", "forwardPage").forEach(columns::template);
    parameters.names().forEach(parameters::template);
    int database = new Evaluator(scope).database(parameters.template("dbIndex"));
    Table table =
        tables.get(
            scope.visit().sql(),
            database,
            columns.text("tableName").strip(),
            columns.source("tableName").position());
    Outline outline = new Outline(rows, parameters, table, key(columns, table), this);
    ElementTree tree = new ElementTree(rows, lines, slot, outline);
    outline.compiler = null;
    return new Form(
        rows.form().id,
        rows.name(),
        columns,
        parameters,
        table,
        outline.key,
        tree.elements(),
        tree.actions(),
        tree.checks());
  }

  private static RecordKey key(Keys columns, Table table) {
    List<Column> named =
        columns.list("primaryKey").stream()
            .map(
                name ->
                    table
                        .column(name)
                        .orElseThrow(
                            () ->
                                columns.mistake(
                                    "primaryKey",
                                    Spelling.unknown("column", name, table.columnNames()))))
            .toList();
    return named.isEmpty()
        ? RecordKey.of(table, columns.source("primaryKey").position())
        : new RecordKey(named);
  }

  private static final class Outline implements Surroundings {
    private final FormRows rows;
    private final Keys parameters;
    private final Table table;
    private final RecordKey key;
    // Dropped afterwards, or the cached form would keep the request that compiled it.
    private @Nullable FormCompiler compiler;

    Outline(FormRows rows, Keys parameters, Table table, RecordKey key, FormCompiler compiler) {
      this.rows = rows;
      this.parameters = parameters;
      this.table = table;
      this.key = key;
      this.compiler = compiler;
    }

    @Override
    public String formName() {
      return rows.name();
    }

    @Override
    public int formId() {
      return rows.form().id;
    }

    @Override
    public Keys formParameters() {
      return parameters;
    }

    @Override
    public RecordKey key() {
      return key;
    }

    @Override
    public Table table() {
      return table;
    }

    @Override
    public Table table(String name, Position position) {
      return compiler()
          .tables
          .get(compiler().scope.visit().sql(), table.database(), name, position);
    }

    @Override
    public Optional<Table> tableOfForm(String name, Position position) {
      // JPA takes a connection of its own, and a request that held two could starve the pool.
      compiler().scope.visit().sql().releaseIfIdle();
      return compiler()
          .otherForms
          .apply(name)
          .map(FormRows::form)
          .filter(
              other ->
                  Keys.ofParameters(SourceText.of(other.parameter, position))
                      .text("dbIndex")
                      .equals(parameters.text("dbIndex")))
          .map(other -> table(other.tableName.strip(), position));
    }

    private FormCompiler compiler() {
      return Objects.requireNonNull(
          compiler, "Tables can be looked up only while the form is compiled.");
    }
  }
}
