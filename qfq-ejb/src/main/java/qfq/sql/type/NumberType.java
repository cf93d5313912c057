package qfq.sql.type;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import qfq.sql.type.UnfitValue.Reason;

/** What all numbers have in common. */
public sealed interface NumberType extends ColumnType
    permits DecimalType, FloatType, IntegerType, YearType {
  /** With a sign and an exponent. The bounds keep the arithmetic small. */
  Pattern PLAIN =
      Pattern.compile(
          "[-+]?(?:[0-9]{1,400}(?:\\.[0-9]{0,400})?|\\.[0-9]{1,400})(?:[eE][-+]?[0-9]{1,3})?");

  static BigDecimal parse(String plain) throws UnfitValue {
    if (!PLAIN.matcher(plain).matches()) {
      throw new UnfitValue(Reason.NUMBER);
    }
    return new BigDecimal(plain).stripTrailingZeros();
  }

  /** Without an exponent, unless it is huge: spelled out, 1e999999999 would fill the memory. */
  static String spelled(BigDecimal number) {
    return Math.abs((long) number.scale()) < 400 ? number.toPlainString() : number.toString();
  }

  @Override
  default Optional<String> zero() {
    return Optional.of("0");
  }

  /** A BIT would take a quoted number as its characters. */
  @Override
  default Optional<String> unquoted(String value) {
    return Optional.of(value).filter(number -> PLAIN.matcher(number).matches());
  }

  @Override
  default boolean isSame(String value, String stored) {
    try {
      return parse(value).compareTo(parse(stored)) == 0;
    } catch (UnfitValue unfit) {
      return false;
    }
  }

  /** JSON has no leading zeros, which ZEROFILL adds. */
  @Override
  default String toRest(String stored) {
    return stored.length() > 1 && stored.charAt(0) == '0' && stored.charAt(1) != '.'
        ? spelled(new BigDecimal(stored))
        : stored;
  }

  @Override
  default boolean isJson(String restText) {
    return true;
  }
}
