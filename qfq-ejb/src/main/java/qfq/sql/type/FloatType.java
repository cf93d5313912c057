package qfq.sql.type;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
import qfq.sql.type.UnfitValue.Reason;

/**
 * FLOAT and DOUBLE. A number fits if MariaDB will print that same number.
 *
 * @param single whether it is a FLOAT
 * @param digits the limits of FLOAT(m,d) and DOUBLE(m,d)
 */
public record FloatType(boolean single, boolean unsigned, Optional<DecimalType> digits)
    implements NumberType {
  /** MariaDB prints no more of a FLOAT. */
  private static final int FLOAT_DIGITS = 6;

  /** Every number of so many digits survives in a DOUBLE, and some longer ones do. */
  private static final int DOUBLE_DIGITS = 15;

  private static final int LONGEST_WITHOUT_EXPONENT = 30;

  @Override
  public String read(String plain) throws UnfitValue {
    String spelled = digits.isPresent() ? digits.get().read(plain) : plain;
    BigDecimal number = NumberType.parse(spelled);
    double held = single ? (float) rounded(number.doubleValue()) : rounded(number.doubleValue());
    if (Double.isInfinite(held) || (held == 0 && number.signum() != 0) || (unsigned && held < 0)) {
      throw new UnfitValue(Reason.RANGE);
    }
    if (printed(held).compareTo(number) != 0) {
      throw new UnfitValue(Reason.SIGNIFICANT_DIGITS, single ? FLOAT_DIGITS : DOUBLE_DIGITS);
    }
    if (digits.isPresent()) {
      return spelled;
    }
    return Math.abs(number.scale()) > LONGEST_WITHOUT_EXPONENT
        ? number.toString().replace("E+", "E").replace('E', 'e')
        : number.toPlainString();
  }

  /** As a string it is read as a DOUBLE at once; a long bare number would be cut as a DECIMAL. */
  @Override
  public Optional<String> unquoted(String value) {
    return Optional.empty();
  }

  @Override
  public Map<String, Object> schema() {
    return Map.of("type", "number");
  }

  /** The way that MariaDB rounds to d digits, which can lose the last ones of a negative number. */
  private double rounded(double number) {
    if (digits.isEmpty()) {
      return number;
    }
    double factor = BigDecimal.TEN.pow(digits.get().scale()).doubleValue();
    double floor = Math.floor(number);
    return floor + Math.rint((number - floor) * factor) / factor;
  }

  private BigDecimal printed(double held) {
    BigDecimal exact = new BigDecimal(held);
    if (single && digits.isEmpty()) {
      return exact.round(new MathContext(FLOAT_DIGITS, RoundingMode.HALF_EVEN));
    }
    BigDecimal shortest = exact;
    // Double.toString gives a digit too many for some numbers before Java 19.
    for (int length = DOUBLE_DIGITS + 2; length > 0; length--) {
      BigDecimal rounded = exact.round(new MathContext(length, RoundingMode.HALF_EVEN));
      if (Double.compare(rounded.doubleValue(), held) == 0) {
        shortest = rounded;
      }
    }
    int scale = digits.map(DecimalType::scale).orElse(Integer.MAX_VALUE);
    return shortest.scale() > scale ? exact.setScale(scale, RoundingMode.HALF_EVEN) : shortest;
  }
}
