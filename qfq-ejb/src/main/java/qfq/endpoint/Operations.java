package qfq.endpoint;

import static qfq.text.JsonText.JSON;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import qfq.form.definition.Form;
import qfq.store.Visit;

/** The OpenAPI path items of one form. */
final class Operations {
  private final Form form;
  private final Visit visit;

  Operations(Form form, Visit visit) {
    this.form = form;
    this.visit = visit;
  }

  /** A form with {@code restParam} is meant to stand below other levels, of any name. */
  Map<String, JsonObject> paths() {
    Map<String, JsonObject> paths = new LinkedHashMap<>();
    addPaths(paths, List.of());
    List<String> names = form.parameters().list("restParam");
    if (!names.isEmpty()) {
      List<String> above = new ArrayList<>();
      for (int level = 1; level <= Math.max(1, names.size() - 1); level++) {
        String name = names.get(level - 1);
        Collections.addAll(above, "_form" + level, name.equals("id") ? "_id" + level : name);
      }
      addPaths(paths, above);
    }
    paths.values().removeIf(item -> item.size() == 1);
    return paths;
  }

  private void addPaths(Map<String, JsonObject> paths, List<String> above) {
    String list =
        above.stream().map(name -> "/{" + name + "}").collect(Collectors.joining())
            + "/"
            + form.name();
    paths.put(list, listItem().add("parameters", pathParameters(above)).build());
    JsonArrayBuilder withId = pathParameters(above).add(parameter("id", "path", Schemas.key(form)));
    paths.put(list + "/{id}", recordItem().add("parameters", withId).build());
  }

  private JsonObjectBuilder listItem() {
    List<String> methods = Endpoint.methods(form, false);
    JsonObjectBuilder item = JSON.createObjectBuilder();
    if (methods.contains("GET") && form.parameters().has("restSqlList")) {
      JsonObjectBuilder rows =
          Schemas.type("array").add("items", Schemas.row(form, "restSqlList", visit));
      JsonArrayBuilder paging =
          JSON.createArrayBuilder()
              .add(parameter("_limit", "query", Schemas.type("integer").add("minimum", 1)))
              .add(parameter("_offset", "query", Schemas.type("integer").add("minimum", 0)));
      item.add(
          "get", operation("List the records", "200", withCsv(rows)).add("parameters", paging));
    }
    if (methods.contains("POST")) {
      item.add("post", write("Create a record", "201", true));
    }
    return item;
  }

  private JsonObjectBuilder recordItem() {
    List<String> methods = Endpoint.methods(form, true);
    JsonObjectBuilder item = JSON.createObjectBuilder();
    if (methods.contains("GET") && form.parameters().has("restSqlData")) {
      item.add(
          "get",
          operation("Read a record", "200", withCsv(Schemas.row(form, "restSqlData", visit)))
              .add("parameters", header("If-None-Match")));
    }
    if (methods.contains("PUT")) {
      item.add(
          "put",
          write("Change the fields that are sent", "200", false)
              .add("parameters", header("If-Match")));
      item.add(
          "patch", write("The same as PUT", "200", false).add("parameters", header("If-Match")));
    }
    if (methods.contains("DELETE")) {
      item.add(
          "delete",
          operation("Delete a record", "200", content("application/json", Schemas.id(form)))
              .add("parameters", header("If-Match")));
    }
    return item;
  }

  private JsonObjectBuilder write(String summary, String status, boolean isNew) {
    JsonObjectBuilder answer =
        form.parameters().has("restSqlPostPut")
            ? Schemas.row(form, "restSqlPostPut", visit)
            : Schemas.id(form);
    return operation(summary, status, content("application/json", answer))
        .add(
            "requestBody",
            JSON.createObjectBuilder()
                .add("required", true)
                .add("content", content("application/json", Schemas.input(form, isNew))));
  }

  private JsonObjectBuilder operation(String summary, String status, JsonObjectBuilder content) {
    JsonObjectBuilder responses =
        JSON.createObjectBuilder()
            .add(
                status,
                JSON.createObjectBuilder().add("description", "Done").add("content", content))
            .add(
                "default",
                JSON.createObjectBuilder().add("$ref", "#/components/responses/problem"));
    JsonObjectBuilder operation =
        JSON.createObjectBuilder()
            .add("summary", summary)
            .add("tags", JSON.createArrayBuilder().add(form.name()))
            .add("responses", responses);
    return form.parameters().has("restToken")
        ? operation.add(
            "security",
            JSON.createArrayBuilder()
                .add(JSON.createObjectBuilder().add("token", JSON.createArrayBuilder())))
        : operation;
  }

  static JsonObjectBuilder content(String mediaType, JsonObjectBuilder schema) {
    return JSON.createObjectBuilder()
        .add(mediaType, JSON.createObjectBuilder().add("schema", schema));
  }

  private static JsonObjectBuilder withCsv(JsonObjectBuilder schema) {
    return content("application/json", schema).addAll(content("text/csv", Schemas.type("string")));
  }

  private static JsonArrayBuilder pathParameters(List<String> names) {
    JsonArrayBuilder parameters = JSON.createArrayBuilder();
    names.forEach(name -> parameters.add(parameter(name, "path", Schemas.type("string"))));
    return parameters;
  }

  private static JsonArrayBuilder header(String name) {
    return JSON.createArrayBuilder().add(parameter(name, "header", Schemas.type("string")));
  }

  private static JsonObjectBuilder parameter(String name, String place, JsonObjectBuilder schema) {
    return JSON.createObjectBuilder()
        .add("name", name)
        .add("in", place)
        .add("required", place.equals("path"))
        .add("schema", schema);
  }
}
