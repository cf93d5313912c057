package qfq.form.element;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.form.language.Phrase;
import qfq.sql.Column;
import qfq.template.Evaluator;

/**
 * How a text element reads and limits a number.
 *
 * @param precision all digits; 0 for no limit
 * @param integerType the column's type if it holds whole numbers, or else empty
 */
record NumberFormat(int precision, int scale, String integerType) {
  /** What a number may look like as people type it. */
  static final String TYPED = "[\\-+0-9.,'’ ]*";

  private static final Pattern DECIMAL =
      Pattern.compile("(?:decimal\\()?([0-9]{1,2}) ?, ?([0-9]{1,2})(?:\\).*)?");
  private static final Map<String, Integer> BITS =
      Map.of("tinyint", 8, "smallint", 16, "mediumint", 24, "int", 32, "bigint", 64);

  /** Empty for an element that does not take numbers. */
  static Optional<NumberFormat> of(ElementSpec spec) {
    String own = spec.parameters().text("decimalFormat");
    String type = spec.column().map(Column::type).orElse("");
    Matcher format = DECIMAL.matcher(own.isEmpty() ? type : own);
    if (format.matches()
        && Integer.parseInt(format.group(1)) >= Integer.parseInt(format.group(2))) {
      return Optional.of(
          new NumberFormat(
              Integer.parseInt(format.group(1)), Integer.parseInt(format.group(2)), ""));
    }
    if (!Set.of("", "false", "0").contains(own)) {
      throw spec.parameters()
          .mistake("decimalFormat", "write all digits and those after the point, as 10,2.");
    }
    return spec.column().filter(Column::isNumeric).isPresent()
            || spec.columns().text("checkType").equals("numerical")
        ? Optional.of(new NumberFormat(0, 0, spec.columnIs(Column.Kind.INTEGER) ? type : ""))
        : Optional.empty();
  }

  /**
   * The number as SQL writes it. One that could mean two things, such as 1,234, is left as it is.
   */
  static String normal(String typed) {
    if (typed.matches("[-+]?[0-9]{1,3}(['’ ][0-9]{3})+([.,][0-9]+)?")
        || typed.matches("[-+]?[0-9]{1,3}(\\.[0-9]{3})+,[0-9]+")) {
      return typed.replaceAll("['’ ]|\\.(?=.*,)", "").replace(',', '.');
    }
    if (typed.matches("[-+]?[0-9]{1,3}(,[0-9]{3})+\\.[0-9]+")) {
      return typed.replace(",", "");
    }
    return typed.matches("[-+]?[0-9]*,[0-9]+") && !typed.matches("[-+]?[1-9][0-9]{0,2},[0-9]{3}")
        ? typed.replace(',', '.')
        : typed;
  }

  String shown(String stored) {
    if (precision == 0 || !Bounds.isNumber(stored)) {
      return stored;
    }
    return new BigDecimal(stored).setScale(scale, RoundingMode.HALF_UP).toPlainString();
  }

  /** Refuses what the database would round or reject. */
  String accept(String text, Evaluator evaluator) throws InvalidValue {
    if (!Bounds.isNumber(text)) {
      throw new InvalidValue(Phrase.NUMBER.in(evaluator));
    }
    BigDecimal number = new BigDecimal(text).stripTrailingZeros();
    if (precision > 0
        && (number.scale() > scale
            || number.abs().compareTo(BigDecimal.TEN.pow(precision - scale)) >= 0)) {
      throw new InvalidValue(Phrase.DECIMALS.in(evaluator, precision - scale, scale));
    }
    if (!integerType.isEmpty() && number.scale() > 0) {
      throw new InvalidValue(Phrase.WHOLE_NUMBER.in(evaluator));
    }
    Integer bits = BITS.get(integerType.replaceFirst("[( ].*", ""));
    boolean unsigned = integerType.contains("unsigned");
    if (bits != null
        && (number.toBigInteger().bitLength() > (unsigned ? bits : bits - 1)
            || (unsigned && number.signum() < 0))) {
      throw new InvalidValue(Phrase.RANGE.in(evaluator));
    }
    return shown(text);
  }
}
