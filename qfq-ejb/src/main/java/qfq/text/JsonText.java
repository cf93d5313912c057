package qfq.text;

import jakarta.json.JsonException;
import jakarta.json.JsonReader;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonParser;
import java.io.StringReader;
import java.util.HexFormat;

/** JSON from outside, and strings on their way into JSON. */
public final class JsonText {
  /** {@code Json} looks its provider up anew at each call. */
  public static final JsonProvider JSON = JsonProvider.provider();

  private JsonText() {}

  /** Reads one value and nothing after it. A mistake is a {@link JsonException}. */
  public static JsonValue parse(String text, int maxDepth) {
    try (JsonParser parser = JSON.createParser(new StringReader(text))) {
      int depth = 0;
      while (parser.hasNext()) {
        switch (parser.next()) {
          case START_ARRAY, START_OBJECT -> depth++;
          case END_ARRAY, END_OBJECT -> depth--;
          default -> {}
        }
        if (depth > maxDepth) {
          throw new JsonException(
              "It is nested deeper than " + maxDepth + " levels, the setting maxJsonDepth.");
        }
      }
    }
    try (JsonReader reader = JSON.createReader(new StringReader(text))) {
      return reader.readValue();
    } catch (UnsupportedOperationException | NumberFormatException e) {
      throw new JsonException("It has a number that is too long.", e);
    }
  }

  /** The content of a JSON string, without the quotes. */
  public static void appendEscaped(StringBuilder json, String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '"', '\\' -> json.append('\\').append(c);
        case '\n' -> json.append("\\n");
        default -> {
          if (c < ' ') {
            json.append("\\u00").append(HexFormat.of().toHexDigits((byte) c));
          } else {
            json.append(c);
          }
        }
      }
    }
  }
}
