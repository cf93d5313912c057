package qfq.form.element;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.form.language.Phrase;
import qfq.sql.Column;
import qfq.sql.type.DecimalType;
import qfq.sql.type.UnfitValue;
import qfq.template.Evaluator;

/**
 * How a text element reads and limits a number.
 *
 * @param precision all digits; 0 for no limit
 * @param whole whether the column holds whole numbers
 */
record NumberFormat(int precision, int scale, boolean whole) {
  /** What a number may look like as people type it. */
  static final String TYPED = "[\\-+0-9.,'’ eE]*";

  private static final Pattern DECIMAL =
      Pattern.compile("(?:decimal\\()?([0-9]{1,2}) ?, ?([0-9]{1,2})(?:\\).*)?");

  /** Empty for an element that does not take numbers. */
  static Optional<NumberFormat> of(ElementSpec spec) {
    String own = spec.parameters().text("decimalFormat");
    String type = spec.column().map(Column::type).orElse("");
    Matcher format = DECIMAL.matcher(own.isEmpty() ? type : own);
    if (format.matches()
        && Integer.parseInt(format.group(1)) >= Integer.parseInt(format.group(2))) {
      return Optional.of(
          new NumberFormat(
              Integer.parseInt(format.group(1)), Integer.parseInt(format.group(2)), false));
    }
    if (!Set.of("", "false", "0").contains(own)) {
      throw spec.parameters()
          .mistake("decimalFormat", "write all digits and those after the point, as 10,2.");
    }
    return spec.column().filter(Column::isNumeric).isPresent()
            || spec.columns().text("checkType").equals("numerical")
        ? Optional.of(new NumberFormat(0, 0, spec.columnIs(Column.Kind.INTEGER)))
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

  /** Without an exponent, for which the class {@code numerical} has no letter. */
  static String spelledOut(String text) {
    return Bounds.isNumber(text) && text.matches(".*[eE].*")
        ? new BigDecimal(text).toPlainString()
        : text;
  }

  String shown(String stored) {
    if (precision == 0 || !Bounds.isNumber(stored)) {
      return stored;
    }
    return new BigDecimal(stored).setScale(scale, RoundingMode.HALF_UP).toPlainString();
  }

  /** Refuses what the format would round. The column's type has the last word. */
  String accept(String text, Evaluator evaluator) throws InvalidValue {
    if (!Bounds.isNumber(text)) {
      throw new InvalidValue(Phrase.NUMBER.in(evaluator));
    }
    // In a whole number, the point of 1.000 is rather meant to set the thousands apart.
    if (whole && text.matches("[-+]?[1-9][0-9]{0,2}\\.000")) {
      throw new InvalidValue(Phrase.WHOLE_NUMBER.in(evaluator));
    }
    try {
      return precision == 0 ? text : new DecimalType(precision, scale, false).read(text);
    } catch (UnfitValue unfit) {
      throw new InvalidValue(Phrase.of(unfit, evaluator.scope().visit()));
    }
  }
}
