package qfq.sql.type;

import jakarta.json.JsonNumber;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import qfq.sql.type.UnfitValue.Reason;

/** TINYINT to BIGINT, and BIT. */
public record IntegerType(int bits, boolean unsigned) implements NumberType {
  @Override
  public String read(String plain) throws UnfitValue {
    BigDecimal number = NumberType.parse(plain);
    if (number.scale() > 0) {
      throw new UnfitValue(Reason.WHOLE_NUMBER);
    }
    BigInteger whole = number.toBigInteger();
    if (whole.bitLength() > (unsigned ? bits : bits - 1) || (unsigned && whole.signum() < 0)) {
      throw new UnfitValue(Reason.RANGE);
    }
    return whole.toString();
  }

  /** Many JSON writers give every number a point. */
  @Override
  public String fromJson(JsonValue sent) throws UnfitValue {
    return sent instanceof JsonNumber number
        ? NumberType.spelled(number.bigDecimalValue().stripTrailingZeros())
        : NumberType.super.fromJson(sent);
  }

  @Override
  public Map<String, Object> schema() {
    return Map.of("type", "integer");
  }
}
