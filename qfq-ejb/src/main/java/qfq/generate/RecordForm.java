package qfq.generate;

import jakarta.json.Json;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import qfq.form.definition.FormFile;
import qfq.form.element.EngineNames;
import qfq.sql.Column;
import qfq.sql.Sql;

/**
 * Writes the form of a table.
 *
 * @param hasForm whether a child table has a form for its subrecord to open
 */
record RecordForm(Subject subject, Schema schema, Predicate<Subject> hasForm) {
  private static final int MOST_SUBRECORD_COLUMNS = 4;

  String text() {
    JsonArrayBuilder elements = Json.createArrayBuilder();
    subject.columns().stream()
        .filter(column -> !column.autoIncrement())
        .forEach(column -> elements.add(element(column)));
    List<Reference> children = schema.children(subject);
    children.stream()
        .filter(child -> Words.fitsVariable(child.parentColumn()))
        .forEach(child -> elements.add(subrecord(child, children)));
    String key = subject.key().stream().map(Column::name).collect(Collectors.joining(","));
    String caption =
        (subject.naming().isEmpty() ? subject.key() : subject.naming())
            .stream()
                .map(Column::name)
                .filter(Words::fitsVariable)
                .map(name -> " {{" + name + ":RE}}")
                .collect(Collectors.joining());
    JsonObject form =
        Json.createObjectBuilder()
            .add("title", subject.label() + caption)
            .add("tableName", subject.table().name())
            .add("primaryKey", key.equals("id") ? "" : key)
            .add("FormElement_ff", elements)
            .build();
    return FormFile.write(FormFile.read(subject.name(), form.toString()).rows());
  }

  private JsonObjectBuilder element(Column column) {
    // Other programs share such tables, and would not expect entities in them.
    JsonObjectBuilder element =
        Json.createObjectBuilder()
            .add("name", column.name())
            .add("label", Words.label(column.name()))
            .add("encode", "none");
    List<String> parameters = new ArrayList<>();
    Optional<Reference> reference = schema.reference(subject, column.name());
    boolean ticked =
        reference.isEmpty() && (Subject.isSwitch(column) || column.kind() == Column.Kind.SET);
    if (reference.isPresent()) {
      refer(reference.get(), element, parameters);
    } else {
      input(column, element, parameters);
    }
    if (column.generated()) {
      element.add("mode", "readonly");
    } else if (!column.hasDefault() && !ticked && !isKeyOfTrigger(column)) {
      element.add("mode", "required");
      parameters.addAll(List.of("acceptZeroAsRequired", "keepEmpty"));
    } else if (column.nullable() && column.holdsEmptyText() && !"".equals(column.defaultValue())) {
      parameters.add("emptyMeansNull");
    }
    return element.add("parameter", String.join("\n", parameters));
  }

  private boolean isKeyOfTrigger(Column column) {
    return subject.table().triggerMaySetKey() && subject.key().equals(List.of(column));
  }

  private static void input(Column column, JsonObjectBuilder element, List<String> parameters) {
    if (Subject.isSwitch(column)) {
      // A checkbox cannot tell NULL from 0.
      element.add("type", column.nullable() ? "select" : "checkbox");
      parameters.addAll(
          column.nullable() ? List.of("itemList = 1:Yes,0:No", "emptyItemAtStart") : List.of());
      return;
    }
    switch (column.kind()) {
      case DATE -> element.add("type", "date");
      case DATETIME, TIME -> {
        element.add("type", column.kind() == Column.Kind.TIME ? "time" : "datetime");
        parameters.addAll(
            column.kind() == Column.Kind.TIME
                ? List.of("showSeconds", "showZero")
                : List.of("showSeconds", "timeIsOptional"));
      }
      case ENUM -> {
        element.add("type", "select");
        parameters.addAll(
            column.nullable() || !column.hasDefault() ? List.of("emptyItemAtStart") : List.of());
      }
      case SET -> {
        element.add("type", "checkbox");
        parameters.add("checkBoxMode = multi");
      }
      case INTEGER, BIT, DECIMAL -> element.add("checkType", "auto");
      case TEXT -> {
        element.add("checkType", "all").add("size", Subject.isLong(column) ? "60,5" : "");
        // The indentation and the last line break belong to a long text.
        parameters.addAll(Subject.isLong(column) ? List.of("trim = none") : List.of());
      }
    }
  }

  private static void refer(
      Reference reference, JsonObjectBuilder element, List<String> parameters) {
    Subject parent = reference.parent();
    String id = Sql.name(reference.parentColumn());
    String table = Sql.name(parent.table().name());
    String caption = parent.caption("", reference.parentColumn());
    element.add("label", Words.referenceLabel(reference.column()));
    if (Words.fitsVariable(reference.column()) && !EngineNames.inSip(reference.column())) {
      // A subrecord's SIP presets the parent of a new record, and must not hide that of a saved
      // one.
      element.add("value", "{{" + reference.column() + ":RSDE}}");
    }
    if (!parent.large()) {
      element
          .add("type", "select")
          .add(
              "sql1",
              "{{!SELECT %s AS id, COALESCE(%s, %1$s) AS label FROM %s ORDER BY %2$s, %1$s}}"
                  .formatted(id, caption, table));
      parameters.add("emptyItemAtStart");
      return;
    }
    // With the id, namesakes can be told apart.
    String text =
        Subject.inOneCollation(
            parent.naming().isEmpty()
                ? id
                : "CONCAT_WS(' ', %s, CONCAT('(', %s, ')'))".formatted(caption, id));
    element.add("checkType", "all");
    parameters.add(
        "typeAheadSql = SELECT %s AS id, %s AS value FROM %s WHERE %2$s LIKE ? ORDER BY %s"
            .formatted(id, text, table, caption));
    parameters.add(
        "typeAheadSqlPrefetch = SELECT %s FROM %s WHERE %s = ?".formatted(text, table, id));
    parameters.add("typeAheadMinLength = 1");
  }

  private JsonObjectBuilder subrecord(Reference reference, List<Reference> all) {
    Subject child = reference.child();
    Overview overview = Overview.of(child, schema, MOST_SUBRECORD_COLUMNS, reference.column());
    boolean editable = !child.key().isEmpty() && hasForm.test(child);
    List<String> selected =
        new ArrayList<>(List.of((child.key().isEmpty() ? "0" : child.keyText()) + " AS _id"));
    overview
        .cells()
        .forEach(
            cell ->
                selected.add(cell.expression() + " AS 'title=" + cell.label() + "|maxLength=60'"));
    List<String> query =
        new ArrayList<>(
            List.of(
                "{{!SELECT " + String.join(", ", selected),
                "FROM " + Sql.name(child.table().name()) + " AS t"));
    query.addAll(overview.joins());
    query.add(
        "WHERE t.%s = '{{%s:RE}}' ORDER BY %s}}"
            .formatted(Sql.name(reference.column()), reference.parentColumn(), child.order()));
    boolean ambiguous =
        child.equals(subject)
            || all.stream().filter(other -> other.child().equals(child)).count() > 1;
    return Json.createObjectBuilder()
        .add("type", "subrecord")
        .add(
            "label",
            child.label()
                + (ambiguous
                    ? " (" + Words.referenceLabel(reference.column()).toLowerCase(Locale.ROOT) + ")"
                    : ""))
        .add("sql1", String.join("\n", query))
        .add("subrecordOption", editable ? "new,edit,delete" : "")
        .add(
            "parameter",
            editable
                ? "form = "
                    + child.name()
                    + "\ndetail = "
                    + reference.parentColumn()
                    + ":"
                    + reference.column()
                : "");
  }
}
