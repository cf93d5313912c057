package qfq.sql.type;

import jakarta.json.JsonValue;
import java.util.Map;
import java.util.Optional;
import qfq.sql.type.UnfitValue.Reason;

/** YEAR. MariaDB would turn 26 into 2026 and '0' into 2000, so all digits must be given. */
public record YearType(int digits) implements NumberType {
  private static final int FIRST = 1901;
  private static final int LAST = 2155;

  @Override
  public String read(String plain) throws UnfitValue {
    if (digits == 2) {
      if (!plain.matches("[0-9]{1,2}")) {
        throw new UnfitValue(Reason.YEAR, "00", "99");
      }
      return plain.length() == 1 ? "0" + plain : plain;
    }
    int year = plain.matches("[0-9]{4}") ? Integer.parseInt(plain) : -1;
    if (year != 0 && (year < FIRST || year > LAST)) {
      throw new UnfitValue(Reason.YEAR, FIRST, LAST);
    }
    return plain;
  }

  @Override
  public Optional<String> zero() {
    return Optional.of("0".repeat(digits));
  }

  @Override
  public String fromJson(JsonValue sent) throws UnfitValue {
    return new IntegerType(Short.SIZE, true).fromJson(sent);
  }

  @Override
  public Map<String, Object> schema() {
    return Map.of("type", "integer");
  }
}
