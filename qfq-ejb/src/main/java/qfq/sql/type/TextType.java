package qfq.sql.type;

import java.util.Map;
import java.util.Optional;
import qfq.sql.type.UnfitValue.Reason;

/**
 * CHAR, VARCHAR and TEXT. The database itself refuses a character that its charset lacks, and a
 * TEXT of too many bytes.
 *
 * @param maxLength in characters; 0 for no limit
 * @param padded whether it is a CHAR, which gives a text back without the spaces at its end
 */
public record TextType(long maxLength, boolean padded) implements ColumnType {
  /** For a value that belongs to no column. */
  public static final TextType ANY = new TextType(0, false);

  @Override
  public String read(String plain) throws UnfitValue {
    if (maxLength > 0 && plain.codePointCount(0, plain.length()) > maxLength) {
      throw new UnfitValue(Reason.TOO_LONG, maxLength);
    }
    if (padded && plain.endsWith(" ")) {
      throw new UnfitValue(Reason.TRAILING_SPACE);
    }
    // Half of a pair, which JSON can spell, would arrive as a question mark.
    if (plain.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
      throw new UnfitValue(Reason.UNFIT);
    }
    return plain;
  }

  @Override
  public boolean isSame(String value, String stored) {
    return value.equals(stored);
  }

  @Override
  public Optional<String> zero() {
    return Optional.of("");
  }

  @Override
  public Map<String, Object> schema() {
    return maxLength > 0 && maxLength <= Integer.MAX_VALUE
        ? Map.of("type", "string", "maxLength", maxLength)
        : Map.of("type", "string");
  }
}
