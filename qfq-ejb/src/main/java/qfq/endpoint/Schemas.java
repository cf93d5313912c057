package qfq.endpoint;

import static qfq.text.JsonText.JSON;

import jakarta.json.JsonObjectBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.sql.Column;
import qfq.sql.ColumnShape;
import qfq.sql.StatementException;
import qfq.store.Visit;
import qfq.store.Visitor;
import qfq.template.Node;

/** The JSON schemas of what a form takes and gives. */
final class Schemas {
  private Schemas() {}

  static boolean hasNumericKey(Form form) {
    List<Column> key = form.key().columns();
    return key.size() == 1 && key.get(0).kind() == Column.Kind.INTEGER;
  }

  static JsonObjectBuilder type(String type) {
    return JSON.createObjectBuilder().add("type", type);
  }

  static JsonObjectBuilder key(Form form) {
    return type(hasNumericKey(form) ? "integer" : "string");
  }

  static JsonObjectBuilder id(Form form) {
    return type("object")
        .add("properties", JSON.createObjectBuilder().add("id", key(form)))
        .add("required", JSON.createArrayBuilder().add("id"));
  }

  /** The columns of a query, which is prepared but not run. Any object, if that cannot be done. */
  static JsonObjectBuilder row(Form form, String key, Visit visit) {
    Optional<Node.SqlVariable> query =
        form.parameters().template(key).rowQuery().filter(found -> found.database().isEmpty());
    JsonObjectBuilder properties = JSON.createObjectBuilder();
    try {
      for (ColumnShape column :
          query
              .map(found -> visit.sql().describe(form.table().database(), found.sql().sample()))
              .orElse(List.of())) {
        String type =
            switch (column.kind()) {
              case INTEGER -> "integer";
              case DECIMAL -> "number";
              case TEXT -> "string";
            };
        properties.add(column.label(), type(type).add("nullable", true));
      }
    } catch (StatementException needsItsValues) {
      return type("object");
    }
    return type("object").add("properties", properties);
  }

  static JsonObjectBuilder input(Form form, boolean isNew) {
    JsonObjectBuilder properties = JSON.createObjectBuilder();
    List<String> required = new ArrayList<>();
    for (Element element : form.elements()) {
      if (!element.control().takesInput()
          || element.isAlwaysLocked(Visitor.ANONYMOUS)
          || !element.spec().columns().text("retypeOf").isEmpty()) {
        continue;
      }
      properties.add(element.name(), property(element));
      boolean always =
          element.spec().columns().text("mode").equals("required")
              && element.spec().columns().text("modeSql").isEmpty();
      if (isNew
          && always
          && !element.hasValue()
          && element.spec().column().map(Column::defaultValue).orElse("").isEmpty()) {
        required.add(element.name());
      }
    }
    JsonObjectBuilder schema = type("object").add("properties", properties);
    return required.isEmpty() ? schema : schema.add("required", JSON.createArrayBuilder(required));
  }

  static JsonObjectBuilder problem() {
    return type("object")
        .add(
            "properties",
            JSON.createObjectBuilder()
                .add("title", type("string"))
                .add("status", type("integer"))
                .add("detail", type("string"))
                .add("messageFail", type("string"))
                .add("errors", type("object").add("additionalProperties", type("string"))))
        .add("required", JSON.createArrayBuilder(List.of("title", "status", "detail")));
  }

  private static JsonObjectBuilder property(Element element) {
    Optional<Column> column = element.spec().column();
    List<String> members = column.map(Column::members).orElse(List.of());
    JsonObjectBuilder text =
        members.isEmpty()
            ? type("string")
            : type("string").add("enum", JSON.createArrayBuilder(members));
    JsonObjectBuilder schema;
    if (element.control().tickedValue().isPresent()) {
      schema = type("boolean");
    } else if (JsonBody.takesSeveral(element)) {
      schema = type("array").add("items", text);
    } else {
      schema =
          switch (column.map(Column::kind).orElse(Column.Kind.TEXT)) {
            case INTEGER, BIT -> type("integer");
            case DECIMAL -> type("number");
            case DATE -> text.add("format", "date");
            default ->
                column
                    .filter(found -> found.maxLength() > 0)
                    .map(found -> text.add("maxLength", found.maxLength()))
                    .orElse(text);
          };
    }
    element
        .label()
        .constant()
        .filter(label -> !label.isEmpty())
        .ifPresent(label -> schema.add("title", label));
    return schema.add("nullable", column.map(Column::nullable).orElse(true));
  }
}
