package qfq.endpoint;

import jakarta.json.JsonArray;
import jakarta.json.JsonException;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.element.ElementSpec;
import qfq.form.language.Phrase;
import qfq.guard.Parameters;
import qfq.sql.Column;
import qfq.sql.type.BinaryType;
import qfq.sql.type.ColumnType;
import qfq.sql.type.JsonType;
import qfq.sql.type.TextType;
import qfq.sql.type.UnfitValue;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.text.JsonText;
import qfq.text.TextFile;

/** The body of a write, turned into what a browser would have sent for each element. */
public record JsonBody(JsonObject members) {
  /** Reads it as JSON whatever the content type says, since {@code curl -d} calls it a form. */
  public static JsonBody read(InputStream in, Settings settings) throws IOException {
    int limit = settings.number(Setting.MAX_REQUEST_BYTES);
    byte[] bytes = in.readNBytes(limit + 1);
    requireWithinLimit(bytes.length, settings);
    try {
      if (TextFile.needsCodePage(bytes)) {
        throw new Refusal(
            Refusal.Reason.BAD_REQUEST, "The body is not UTF-8, which JSON requires.");
      }
      String text = TextFile.decodeExactly(bytes, "body");
      if (!text.isBlank()
          && JsonText.parse(text, settings.number(Setting.MAX_JSON_DEPTH))
              instanceof JsonObject object) {
        return new JsonBody(object);
      }
      throw new Refusal(Refusal.Reason.BAD_REQUEST, "The body must be a JSON object.");
    } catch (JsonException | DefinitionException e) {
      throw new Refusal(
          Refusal.Reason.BAD_REQUEST, "The body is not valid JSON. " + e.getMessage());
    }
  }

  public static void requireWithinLimit(long length, Settings settings) {
    int limit = settings.number(Setting.MAX_REQUEST_BYTES);
    if (length > limit) {
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          "The body is larger than " + limit + " bytes, the setting maxRequestBytes.");
    }
  }

  /** Whether an array, or a comma list, names several of the element's items. */
  static boolean takesSeveral(Element element) {
    ElementSpec spec = element.spec();
    return spec.type().equals("checkbox")
        || (spec.type().equals("select") && spec.columns().number("size") > 1);
  }

  /** A member as text, for store C. */
  @Nullable Value find(String name) {
    JsonValue member = members.get(name);
    return member == null ? null : Value.browser(Parameters.normalized(text(member)));
  }

  Map<String, List<String>> valuesFor(Form form, Visit visit) {
    Map<String, List<String>> values = new HashMap<>();
    Map<String, String> errors = new LinkedHashMap<>();

    for (Element element : form.elements()) {
      JsonValue member = members.get(element.name());
      if (member == null
          || !element.control().takesInput()
          || element.isAlwaysLocked(visit.visitor())) {
        continue;
      }
      try {
        values.put(element.name(), typed(member, element));
      } catch (UnfitValue unfit) {
        errors.put(
            element.name(),
            takesSeveral(element)
                ? "Please send a value, or an array of values."
                : Phrase.of(unfit, visit));
      }
    }
    if (!errors.isEmpty()) {
      throw new UnfitValues(errors);
    }

    return values;
  }

  private static List<String> typed(JsonValue member, Element element) throws UnfitValue {
    ColumnType type = element.restType();
    if (member instanceof JsonArray items && takesSeveral(element)) {
      List<String> typed = new ArrayList<>(List.of(""));
      for (JsonValue item : items) {
        typed.add(TextType.ANY.fromJson(item));
      }
      return typed;
    }
    boolean isBoolean = member.equals(JsonValue.TRUE) || member.equals(JsonValue.FALSE);
    return List.of(
        isBoolean && !(type instanceof JsonType || type instanceof BinaryType)
            ? ofBoolean(member.equals(JsonValue.TRUE), element)
            : type.fromJson(member));
  }

  private static String ofBoolean(boolean value, Element element) {
    Optional<String> ticked = element.control().tickedValue();
    if (ticked.isPresent()) {
      return value ? ticked.get() : "";
    }
    List<String> members = element.spec().column().map(Column::members).orElse(List.of());
    return (value ? Stream.of("yes", "true") : Stream.of("no", "false"))
        .filter(members::contains)
        .findFirst()
        .orElse(value ? "1" : "0");
  }

  private static String text(JsonValue value) {
    try {
      return TextType.ANY.fromJson(value);
    } catch (UnfitValue isStructure) {
      return value.toString();
    }
  }
}
