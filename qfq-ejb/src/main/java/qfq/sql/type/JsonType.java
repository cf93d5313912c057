package qfq.sql.type;

import jakarta.json.JsonException;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qfq.sql.type.UnfitValue.Reason;
import qfq.text.JsonText;

/** JSON, which is a text with the check {@code json_valid}. It is stored as it was typed. */
public record JsonType() implements ColumnType {
  /** MariaDB's own limit. */
  private static final int MOST_LEVELS = 31;

  @Override
  public String read(String plain) throws UnfitValue {
    if (parsed(plain).isEmpty()) {
      throw new UnfitValue(Reason.JSON);
    }
    return TextType.ANY.read(plain);
  }

  @Override
  public Optional<String> zero() {
    return Optional.empty();
  }

  @Override
  public boolean isSame(String value, String stored) {
    return value.equals(stored);
  }

  /** The spacing and the order of keys count for nothing. */
  @Override
  public boolean isSame(JsonValue sent, @Nullable String stored) {
    return stored == null
        ? sent.equals(JsonValue.NULL)
        : parsed(stored).orElseGet(() -> JsonText.JSON.createValue(stored)).equals(sent);
  }

  /** A string that begins with a bracket or a brace is the text of a document. */
  @Override
  public String fromJson(JsonValue sent) {
    if (sent instanceof JsonString string && string.getString().matches("(?s)\\s*[\\[{].*")) {
      return string.getString();
    }
    return sent.equals(JsonValue.NULL) ? "" : sent.toString();
  }

  /** MariaDB lets some malformed JSON through, and a dump may have skipped the check. */
  @Override
  public boolean isJson(String restText) {
    return parsed(restText).isPresent();
  }

  @Override
  public Map<String, Object> schema() {
    return Map.of("description", "Any JSON value");
  }

  private static Optional<JsonValue> parsed(String text) {
    try {
      return text.isBlank() ? Optional.empty() : Optional.of(JsonText.parse(text, MOST_LEVELS));
    } catch (JsonException malformed) {
      return Optional.empty();
    }
  }
}
