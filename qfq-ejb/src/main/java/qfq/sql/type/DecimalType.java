package qfq.sql.type;

import java.math.BigDecimal;
import java.util.Map;
import qfq.sql.type.UnfitValue.Reason;

/**
 * DECIMAL.
 *
 * @param precision all digits
 * @param scale those after the point
 */
public record DecimalType(int precision, int scale, boolean unsigned) implements NumberType {
  @Override
  public String read(String plain) throws UnfitValue {
    BigDecimal number = NumberType.parse(plain);
    if (number.scale() > scale
        || number.abs().compareTo(BigDecimal.TEN.pow(precision - scale)) >= 0) {
      throw new UnfitValue(Reason.DECIMALS, precision - scale, scale);
    }
    if (unsigned && number.signum() < 0) {
      throw new UnfitValue(Reason.RANGE);
    }
    return number.setScale(scale).toPlainString();
  }

  @Override
  public Map<String, Object> schema() {
    return Map.of("type", "number");
  }
}
