package qfq.form.element;

import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.Optional;

/** The remarks on a text, as one of their authors sees them. The browser sends only that one's. */
record Remarks(JsonArray all, Author author) {
  record Author(String uid, String name, String avatar) {}

  static Optional<Remarks> of(JsonValue json, Author author) {
    return json instanceof JsonArray array && array.stream().allMatch(Remarks::isRemark)
        ? Optional.of(new Remarks(array, author))
        : Optional.empty();
  }

  JsonArray own() {
    return select(true);
  }

  JsonArray ofOthers() {
    return select(false);
  }

  /** Those of the others, and the sent ones under this author's name. */
  Optional<JsonArray> withOwn(JsonValue sent) {
    return of(sent, author)
        .map(
            own -> {
              JsonArrayBuilder merged = Json.createArrayBuilder(ofOthers());
              for (JsonObject remark : own.all.getValuesAs(JsonObject.class)) {
                if (!remark.getString("text").isBlank()) {
                  merged.add(
                      Json.createObjectBuilder()
                          .add("uid", author.uid)
                          .add("name", author.name)
                          .add("avatar", author.avatar)
                          .add("line", remark.getInt("line"))
                          .add("text", remark.getString("text").strip()));
                }
              }
              return merged.build();
            });
  }

  private JsonArray select(boolean own) {
    return Json.createArrayBuilder(
            all.getValuesAs(JsonObject.class).stream()
                .filter(remark -> remark.getString("uid", "").equals(author.uid) == own)
                .toList())
        .build();
  }

  private static boolean isRemark(JsonValue value) {
    return value instanceof JsonObject remark
        && remark.getInt("line", 0) > 0
        && remark.get("text") instanceof JsonString;
  }
}
