package qfq.sql.type;

import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import qfq.sql.type.UnfitValue.Reason;

/**
 * BINARY, VARBINARY, BLOB, VECTOR and the geometries. REST has them in base64.
 *
 * @param maxLength in bytes; 0 for no limit
 */
public record BinaryType(Shape shape, long maxLength) implements ColumnType {
  /** For bytes that belong to no column. */
  public static final BinaryType ANY = new BinaryType(Shape.VARYING, 0);

  /** What the bytes must look like. */
  public enum Shape {
    VARYING,
    /** BINARY(n), which would fill a shorter value up with zeros. */
    FIXED,
    /** Four bytes of SRID, and then the well-known binary. */
    GEOMETRY
  }

  private static final int BYTE_ORDER = 4;
  private static final int GEOMETRY_HEADER = 9;

  @Override
  public String read(String plain) throws UnfitValue {
    byte[] bytes = Bytes.of(plain);
    if (shape == Shape.FIXED && bytes.length != maxLength) {
      throw new UnfitValue(Reason.EXACT_BYTES, maxLength);
    }
    if (maxLength > 0 && bytes.length > maxLength) {
      throw new UnfitValue(Reason.TOO_MANY_BYTES, maxLength);
    }
    if (shape == Shape.GEOMETRY && !hasGeometryHeader(bytes)) {
      throw new UnfitValue(Reason.GEOMETRY);
    }
    return Bytes.spell(bytes);
  }

  @Override
  public Optional<String> zero() {
    return shape == Shape.GEOMETRY ? Optional.empty() : Optional.of("");
  }

  /** Text stays a string literal, in which the logs can find and mask a secret. */
  @Override
  public Optional<String> unquoted(String value) {
    return Optional.of(value).filter(Bytes::isHex);
  }

  @Override
  public boolean isSame(String value, String stored) {
    return Arrays.equals(Bytes.of(value), Bytes.of(stored));
  }

  @Override
  public String fromJson(JsonValue sent) throws UnfitValue {
    if (sent.equals(JsonValue.NULL)) {
      return "";
    }
    if (!(sent instanceof JsonString string)) {
      throw new UnfitValue(Reason.BASE64);
    }
    return fromBase64(string.getString()).orElseThrow(() -> new UnfitValue(Reason.BASE64));
  }

  /** Empty if it is not base64. Without the padding, a plain word would pass for it. */
  public static Optional<String> fromBase64(String text) {
    try {
      return text.length() % 4 == 0
          ? Optional.of(Bytes.spell(Base64.getDecoder().decode(text)))
          : Optional.empty();
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  @Override
  public String toRest(String stored) {
    return Base64.getEncoder().encodeToString(Bytes.of(stored));
  }

  @Override
  public Map<String, Object> schema() {
    return Map.of("type", "string", "format", "byte");
  }

  /** The byte order is little-endian, and the type one of the seven. */
  private static boolean hasGeometryHeader(byte[] bytes) {
    return bytes.length > GEOMETRY_HEADER
        && bytes[BYTE_ORDER] == 1
        && bytes[BYTE_ORDER + 1] >= 1
        && bytes[BYTE_ORDER + 1] <= 7;
  }
}
