package qfq.sql.type;

import jakarta.json.JsonNumber;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a column can hold. */
public sealed interface ColumnType
    permits AddressType,
        BinaryType,
        DateType,
        JsonType,
        MemberType,
        NumberType,
        TextType,
        TimeType {

  /**
   * Takes a value in its plain spelling, and returns it as the column will give it back.
   *
   * @throws UnfitValue if the database would reject, round or cut it
   */
  String read(String plain) throws UnfitValue;

  /** What stands for "nothing" where NULL is not allowed; empty if no value does. */
  Optional<String> zero();

  /** The members of its schema in OpenAPI. */
  Map<String, Object> schema();

  /** Whether the empty string is one of its values. */
  default boolean holdsEmptyText() {
    return zero().filter(String::isEmpty).isPresent();
  }

  /** The value as SQL, if a string literal will not do. */
  default Optional<String> unquoted(String value) {
    return Optional.empty();
  }

  /** Whether writing the one over the other would change nothing. */
  default boolean isSame(String value, String stored) {
    try {
      return value.equals(stored) || read(value).equals(read(stored));
    } catch (UnfitValue unfit) {
      return false;
    }
  }

  /** Whether a REST client has sent what a GET gives for the stored value. */
  default boolean isSame(JsonValue sent, @Nullable String stored) {
    if (stored == null || sent.equals(JsonValue.NULL)) {
      return stored == null && sent.equals(JsonValue.NULL);
    }
    try {
      return isSame(fromJson(sent), stored);
    } catch (UnfitValue unfit) {
      return false;
    }
  }

  /** The plain spelling of what a REST client has sent. It is still to be {@link #read}. */
  default String fromJson(JsonValue sent) throws UnfitValue {
    if (sent instanceof JsonString string) {
      return string.getString();
    }
    if (sent instanceof JsonNumber number) {
      return NumberType.spelled(number.bigDecimalValue());
    }
    return switch (sent.getValueType()) {
      case NULL -> "";
      case TRUE -> "1";
      case FALSE -> "0";
      default -> throw new UnfitValue(UnfitValue.Reason.ONE_VALUE);
    };
  }

  /** A stored value as REST gives it. */
  default String toRest(String stored) {
    return stored;
  }

  /** Whether that text is JSON as it stands, and not the content of a string. */
  default boolean isJson(String restText) {
    return false;
  }
}
