package qfq.endpoint;

import static qfq.text.JsonText.JSON;

import jakarta.json.JsonObjectBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.sql.Column;
import qfq.sql.ColumnShape;
import qfq.sql.StatementException;
import qfq.sql.type.MemberType;
import qfq.sql.type.TextType;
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
        properties.add(column.label(), nullable(TypedRows.typeOf(column, form).schema(), true));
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
    Map<String, Object> members;
    if (element.control().tickedValue().isPresent()) {
      members = Map.of("type", "boolean");
    } else if (JsonBody.takesSeveral(element)) {
      List<String> items = column.map(Column::members).orElse(List.of());
      members =
          Map.of(
              "type",
              "array",
              "items",
              (items.isEmpty() ? TextType.ANY : new MemberType(items, false)).schema());
    } else {
      members = element.restType().schema();
    }
    JsonObjectBuilder schema = nullable(members, column.map(Column::nullable).orElse(true));
    element
        .label()
        .constant()
        .filter(label -> !label.isEmpty())
        .ifPresent(label -> schema.add("title", label));
    return schema;
  }

  /** In a fixed order, so that the document is the same each time. */
  private static JsonObjectBuilder nullable(Map<String, Object> members, boolean nullable) {
    return JSON.createObjectBuilder(new TreeMap<>(members)).add("nullable", nullable);
  }
}
