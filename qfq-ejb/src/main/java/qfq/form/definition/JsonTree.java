package qfq.form.definition;

import jakarta.json.Json;
import jakarta.json.stream.JsonParser;
import jakarta.json.stream.JsonParsingException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;

/** A JSON value that knows its line. Scalars are kept as text; null is the empty text. */
public record JsonTree(
    Position position,
    @Nullable String scalar,
    @Nullable Map<String, JsonTree> members,
    List<JsonTree> items) {
  private static final Pattern CHARACTER_CODE =
      Pattern.compile("Unexpected char (3[3-9]|[4-9][0-9]|1[01][0-9]|12[0-6])\\b");
  private static final int MAX_DEPTH = 64;

  public static JsonTree parse(String text, String file) {
    if (text.isBlank()) {
      throw new DefinitionException(Position.of(file, 1), "the file is empty.");
    }
    try (JsonParser parser = Json.createParser(new StringReader(text))) {
      JsonTree tree = read(parser, parser.next(), file, 0);
      if (parser.hasNext()) {
        throw new DefinitionException(
            positionOf(parser, file), "there is text after the end of the JSON.");
      }
      return tree;
    } catch (JsonParsingException e) {
      long line = Math.min(e.getLocation().getLineNumber(), text.stripTrailing().lines().count());
      String cause = String.valueOf(e.getMessage()).replaceFirst("\\s*at \\(line no=[^)]*\\)", "");
      String plain =
          CHARACTER_CODE
              .matcher(cause)
              .replaceFirst(
                  code ->
                      Matcher.quoteReplacement(
                          "unexpected character "
                              + Character.toString(Integer.parseInt(code.group(1)))));
      throw new DefinitionException(
          Position.of(file, (int) Math.max(1, line)), "not valid JSON: " + plain + hint(plain), e);
    }
  }

  /** The parser's own words do not name the two slips that scripts allow and JSON does not. */
  private static String hint(String problem) {
    if (problem.matches("Invalid token=(CURLY|SQUARE)CLOSE.*")) {
      return ". Is there a comma before the closing bracket?";
    }
    return problem.matches("unexpected character [/#]") ? ". JSON has no comments." : "";
  }

  public Map<String, JsonTree> object(String what) {
    if (members == null) {
      throw new DefinitionException(position, what + " must be a JSON object.");
    }
    return members;
  }

  List<JsonTree> array(String what) {
    if (members != null || scalar != null) {
      throw new DefinitionException(position, what + " must be a JSON array.");
    }
    return items;
  }

  /** A scalar; or an array of scalars, joined. */
  public String text(String what, String separator) {
    if (members != null) {
      throw new DefinitionException(position, what + " must be text, not a JSON object.");
    }
    return scalar != null
        ? scalar
        : items.stream()
            .map(item -> item.text(what, separator))
            .collect(Collectors.joining(separator));
  }

  private static JsonTree read(JsonParser parser, JsonParser.Event first, String file, int depth) {
    Position position = positionOf(parser, file);
    if (depth > MAX_DEPTH) {
      throw new DefinitionException(
          position, "the JSON is nested deeper than " + MAX_DEPTH + " levels.");
    }
    List<JsonTree> items = new ArrayList<>();
    Map<String, JsonTree> members = new LinkedHashMap<>();
    return switch (first) {
      case START_OBJECT -> {
        while (parser.next() == JsonParser.Event.KEY_NAME) {
          String key = parser.getString();
          JsonTree value = read(parser, parser.next(), file, depth + 1);
          if (members.put(key, value) != null) {
            throw new DefinitionException(
                value.position, "the key \"" + key + "\" is given twice.");
          }
        }
        yield new JsonTree(position, null, members, items);
      }
      case START_ARRAY -> {
        for (JsonParser.Event next = parser.next();
            next != JsonParser.Event.END_ARRAY;
            next = parser.next()) {
          items.add(read(parser, next, file, depth + 1));
        }
        yield new JsonTree(position, null, null, items);
      }
      case VALUE_TRUE -> new JsonTree(position, "yes", null, items);
      case VALUE_FALSE -> new JsonTree(position, "no", null, items);
      case VALUE_NULL -> new JsonTree(position, "", null, items);
      default -> new JsonTree(position, parser.getString(), null, items);
    };
  }

  private static Position positionOf(JsonParser parser, String file) {
    return Position.of(file, (int) parser.getLocation().getLineNumber());
  }
}
