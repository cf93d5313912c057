package qfq.form.definition;

import jakarta.json.Json;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonBuilderFactory;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonWriter;
import jakarta.json.JsonWriterFactory;
import jakarta.json.stream.JsonGenerator;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qfq.form.element.ElementType;

/** Writes a form's file: only what differs from the defaults, in a fixed order, line by line. */
final class FormText {
  // Json looks its provider up anew at each call.
  private static final JsonBuilderFactory JSON = Json.createBuilderFactory(Map.of());
  private static final JsonWriterFactory WRITERS =
      Json.createWriterFactory(Map.of(JsonGenerator.PRETTY_PRINTING, true));

  private FormText() {}

  static String of(FormRows rows) {
    Map<Integer, String> containers = containerNames(rows);
    JsonArrayBuilder elements = JSON.createArrayBuilder();
    for (FormElementEntity element : rows.elements()) {
      Map<String, Object> values = values(EntityColumns.ELEMENT, element);
      values.put("name", containers.getOrDefault(element.id, element.name));
      JsonObjectBuilder object = changed(EntityColumns.ELEMENT, values).add("ord", element.ord);
      if (containers.containsKey(element.feIdContainer)) {
        object.add(FormFile.CONTAINER, containers.get(element.feIdContainer));
      } else if (element.feIdContainer != 0 && element.isInUse()) {
        // The form is broken, and its file must not hide that.
        object.add(FormFile.CONTAINER, "missing element " + element.feIdContainer);
      }
      elements.add(object);
    }
    StringWriter text = new StringWriter();
    try (JsonWriter writer = WRITERS.createWriter(text)) {
      writer.write(
          changed(EntityColumns.FORM, values(EntityColumns.FORM, rows.form()))
              .remove("name")
              .add(FormFile.ELEMENTS, elements)
              .build());
    }
    return text.toString().strip() + "\n";
  }

  /** A file finds containers by name, so each one gets a name of its own. */
  private static Map<Integer, String> containerNames(FormRows rows) {
    Map<Integer, String> names = new HashMap<>();
    for (FormElementEntity element : rows.elements()) {
      if (ElementType.CONTAINERS.contains(element.type)) {
        String wanted = element.name.isEmpty() ? element.type : element.name;
        String name = wanted;
        for (int number = 2; names.containsValue(name); number++) {
          name = wanted + "_" + number;
        }
        names.put(element.id, name);
      }
    }
    return names;
  }

  private static <T> Map<String, Object> values(EntityColumns<T> columns, T entity) {
    Map<String, Object> values = new LinkedHashMap<>();
    columns.names().forEach(name -> values.put(name, columns.current(entity, name)));
    return values;
  }

  private static JsonObjectBuilder changed(EntityColumns<?> columns, Map<String, Object> values) {
    JsonObjectBuilder object = JSON.createObjectBuilder();
    values.forEach(
        (name, value) -> {
          if (value.equals(columns.defaultOf(name)) || name.equals("ord")) {
            return;
          }
          String text = value.toString().replace("\r\n", "\n");
          if (value instanceof Integer number) {
            object.add(name, number);
          } else if (text.contains("\n") && !FormFile.COMMA_LISTS.contains(name)) {
            object.add(name, JSON.createArrayBuilder(List.of(text.split("\n", -1))));
          } else {
            object.add(name, text);
          }
        });
    return object;
  }
}
