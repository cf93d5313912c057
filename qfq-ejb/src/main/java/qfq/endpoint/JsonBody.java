package qfq.endpoint;

import jakarta.json.JsonArray;
import jakarta.json.JsonException;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.element.ElementSpec;
import qfq.form.save.Submission;
import qfq.sql.Column;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.text.JsonText;
import qfq.text.TextFile;

/** The body of a write, turned into what a browser would have sent for each element. */
public record JsonBody(JsonObject members) {
  private static final Pattern ISO_TIME =
      Pattern.compile("([0-9-]{10})T([0-9:]{5,8})(?:\\.[0-9]+)?(Z|[-+][0-9:]{5})?");
  private static final int LONGEST_NUMBER = 400;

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
      String text = TextFile.decode(bytes, "body");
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
    return member == null ? null : Value.browser(text(member));
  }

  Map<String, List<String>> valuesFor(Form form, Visit visit) {
    Map<String, List<String>> values = new HashMap<>();
    Map<String, String> errors = new LinkedHashMap<>();
    List<String> nulls = new ArrayList<>();
    for (Element element : form.elements()) {
      JsonValue member = members.get(element.name());
      if (member == null
          || !element.control().takesInput()
          || element.isAlwaysLocked(visit.visitor())) {
        continue;
      }
      boolean several = takesSeveral(element);
      if (isStructure(member)
          && !(several
              && member instanceof JsonArray items
              && items.stream().noneMatch(JsonBody::isStructure))) {
        errors.put(
            element.name(),
            several ? "Please send a value, or an array of values." : "Please send one value.");
        continue;
      }
      values.put(element.name(), typed(member, element));
      if (member.equals(JsonValue.NULL)) {
        nulls.add(element.name());
      }
    }
    if (!errors.isEmpty()) {
      throw new UnfitValues(errors);
    }
    values.put(Submission.NULLS, nulls);
    return values;
  }

  private static List<String> typed(JsonValue member, Element element) {
    if (member instanceof JsonArray items) {
      return Stream.concat(Stream.of(""), items.stream().map(JsonBody::text)).toList();
    }
    if (member.equals(JsonValue.TRUE) || member.equals(JsonValue.FALSE)) {
      return List.of(ofBoolean(member.equals(JsonValue.TRUE), element));
    }
    boolean whole =
        element.spec().column().filter(column -> column.kind() == Column.Kind.INTEGER).isPresent();
    // Many JSON writers give every number a point.
    String text =
        whole && member instanceof JsonNumber
            ? text(member).replaceFirst("\\.0+$", "")
            : text(member);
    if (takesSeveral(element)) {
      return Stream.of(text.split("(?<!\\\\),", -1)).map(item -> item.replace("\\,", ",")).toList();
    }
    return List.of(
        element.spec().type().startsWith("date")
            ? localTime(text, element.spec().type().startsWith("datetime"))
            : text);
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

  /** An instant becomes the server's time. A date keeps the day that the client wrote. */
  private static String localTime(String text, boolean withTime) {
    Matcher iso = ISO_TIME.matcher(text);
    if (!iso.matches()) {
      return text;
    }
    if (!withTime || iso.group(3) == null) {
      return withTime ? iso.group(1) + " " + iso.group(2) : iso.group(1);
    }
    try {
      return OffsetDateTime.parse(text)
          .atZoneSameInstant(ZoneId.systemDefault())
          .format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss"));
    } catch (DateTimeException leftToTheElement) {
      return text;
    }
  }

  private static boolean isStructure(JsonValue value) {
    return value instanceof JsonArray || value instanceof JsonObject;
  }

  private static String text(JsonValue value) {
    if (value instanceof JsonString string) {
      return string.getString();
    }
    // Spelled out, 1e999999999 would fill the memory.
    if (value instanceof JsonNumber number
        && Math.abs((long) number.bigDecimalValue().scale()) < LONGEST_NUMBER) {
      return number.bigDecimalValue().toPlainString();
    }
    return switch (value.getValueType()) {
      case NULL -> "";
      case TRUE -> "1";
      case FALSE -> "0";
      default -> value.toString();
    };
  }
}
