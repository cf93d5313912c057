package qfq.check;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.form.action.ActionElement;
import qfq.form.definition.Form;
import qfq.form.definition.FormCompiler;
import qfq.form.definition.FormDiagnosis;
import qfq.form.definition.FormFile;
import qfq.form.definition.FormKeys;
import qfq.form.element.Element;
import qfq.form.element.ElementSpec;
import qfq.form.key.Keys;
import qfq.report.Report;
import qfq.sql.Databases;
import qfq.sql.Table;
import qfq.template.SqlTemplate;
import qfq.text.SourceText;

/** The checks that only a form needs. {@code text} is its file. */
record FormCheck(Inspection inspection, String text) {
  private static final Set<String> NO_TEMPLATES =
      Set.of("noteInternal", "adminNote", "checkPattern", "name");
  private static final Set<String> SAVED_TO_A_COLUMN =
      Set.of("text", "editor", "date", "time", "datetime", "select", "radio", "checkbox");
  private static final Set<String> ORIGINAL_TOOLS =
      Set.of(
          "form/Form",
          "formElement/FormElement",
          "copyForm/Clipboard",
          "cron/Cron",
          "formJson/Form");

  void check(FormFile file, FormCompiler compiler) {
    Keys columns = file.columns();
    Keys parameters = Keys.ofParameters(columns.source("parameter"));
    Position position = columns.source("tableName").position();
    int database = inspection.database(parameters.template("dbIndex"), inspection.dataDatabase());
    // In the database of the app's data, a table of such a name is the owner's.
    boolean onOwnersTable = database != Databases.PRIMARY && parameters.text("dbIndex").isEmpty();
    if (!onOwnersTable
        && ORIGINAL_TOOLS.contains(columns.text("name") + "/" + columns.text("tableName"))) {
      inspection.add(
          Finding.warning(
              position,
              "this is one of the original's own forms. The admin pages replace it, so you can delete it."));
      return;
    }
    if (!parameters.has("restToken")
        && columns.list("restMethod").stream().anyMatch(method -> !method.equals("get"))) {
      inspection.add(
          Finding.warning(
              columns.source("restMethod").position(),
              "anyone can write through this REST form. Give it a restToken."));
    }
    if (!inspection.canAsk(database)) {
      // Compiling would evaluate dbIndex, and read the table.
      parameters.requireOnly(FormKeys.ALL);
      return;
    }
    FormDiagnosis diagnosis = FormDiagnosis.of(file, compiler);
    diagnosis.mistakes().forEach(mistake -> inspection.add(Finding.of(mistake)));
    diagnosis.sound().ifPresent(form -> check(form, database));
  }

  private void check(Form form, int database) {
    inspection.useElements(form.checks().keySet());
    keys(form.columns(), form.parameters(), database);
    Stream.concat(
            form.elements().stream().map(Element::spec),
            form.actions().stream().map(ActionElement::spec))
        .filter(spec -> spec.copy() <= 1)
        .forEach(spec -> keys(spec.columns(), spec.parameters(), database));
    form.elements().forEach(element -> column(element.spec(), form.table()));
  }

  private void keys(Keys columns, Keys parameters, int database) {
    columns.names().stream()
        .filter(key -> !NO_TEMPLATES.contains(key) && !key.startsWith("parameter"))
        .sorted()
        .forEach(key -> inspection.attempt(() -> key(columns, key, database)));
    parameters.names().forEach(key -> inspection.attempt(() -> key(parameters, key, database)));
  }

  private void key(Keys keys, String key, int database) {
    SourceText source = keys.source(key);
    Optional<String> constant = Optional.of(source.text()).filter(value -> !value.contains("{{"));
    if (source.text().stripLeading().startsWith("#!report")) {
      inspection.report(Report.parse(source.text(), source.position()), database);
    } else if (key.startsWith("typeAheadSql") && !source.text().matches("(?s)|\\{\\{.*")) {
      inspection.statement(SqlTemplate.parse(source), database);
    } else {
      inspection.template(
          key.matches("sql[A-Z].*|slaveId") ? keys.statement(key) : keys.template(key), database);
    }
    if (key.equals("multiSql") || (key.equals("sql1") && keys.text("type").equals("subrecord"))) {
      keys.template(key)
          .rowQuery()
          .ifPresent(
              query ->
                  inspection.printedColumns(
                      query.sql(),
                      inspection.database(query.database(), database),
                      key.equals("sql1") ? StoredMarkup.OF_SUBRECORD : StoredMarkup.OF_MULTI_FORM));
    }
    if (key.equals("form") || key.equals("extraDeleteForm")) {
      constant
          .flatMap(name -> inspection.names().form(name, source.position()))
          .ifPresent(inspection::add);
    } else if (key.equals("page")) {
      constant
          .flatMap(slug -> inspection.names().page(slug, source.position()))
          .ifPresent(inspection::add);
    }
  }

  /** An input whose name is neither a column nor read anywhere loses what is typed into it. */
  private void column(ElementSpec spec, Table table) {
    Keys columns = spec.columns();
    boolean writable =
        SAVED_TO_A_COLUMN.contains(spec.type())
            && !Set.of("readonly", "hidden").contains(columns.text("mode"));
    if (!writable
        || spec.column().isPresent()
        || spec.copy() > 0
        || columns.has("retypeOf")
        || spec.parameters().names().stream().anyMatch(key -> key.contains("Glue"))) {
      return;
    }
    if (!Pattern.compile("\\{\\{\\s*+" + Pattern.quote(spec.name()) + "\\s*+[:}]")
        .matcher(text)
        .find()) {
      inspection.add(
          Finding.warning(
              columns.source("name").position(),
              "the table has no column \""
                  + spec.name()
                  + "\", and no variable reads this element, so its value is not saved."
                  + Spelling.suggestion(spec.name(), table.columnNames())));
    }
  }
}
