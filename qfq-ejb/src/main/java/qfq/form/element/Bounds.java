package qfq.form.element;

import java.math.BigDecimal;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.template.Evaluator;
import qfq.template.Template;

/** The parameters {@code min} and {@code max}: numbers, ISO dates or text. */
record Bounds(Template min, Template max) {
  static final ParameterKey MIN =
      new ParameterKey("min", "The smallest value; a date as yyyy-mm-dd.");
  static final ParameterKey MAX =
      new ParameterKey("max", "The largest value; a date as yyyy-mm-dd.");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:[0-9]{1,99}(?:\\.[0-9]{0,99})?|\\.[0-9]{1,99})");

  static Bounds of(Keys parameters) {
    return new Bounds(parameters.template(MIN.name()), parameters.template(MAX.name()));
  }

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  void describe(Map<String, String> attributes, Evaluator evaluator) {
    attributes.put("data-qfq-min", evaluator.text(min));
    attributes.put("data-qfq-max", evaluator.text(max));
  }

  /** Checks a value that is not empty; {@code shown} spells a bound for the visitor. */
  void check(String value, Evaluator evaluator, UnaryOperator<String> shown) throws InvalidValue {
    String low = evaluator.text(min);
    if (!low.isEmpty() && compare(value, low) < 0) {
      throw new InvalidValue("The smallest value allowed is " + shown.apply(low) + ".");
    }
    String high = evaluator.text(max);
    if (!high.isEmpty() && compare(value, high) > 0) {
      throw new InvalidValue("The largest value allowed is " + shown.apply(high) + ".");
    }
  }

  private static int compare(String value, String bound) throws InvalidValue {
    if (!isNumber(bound)) {
      return value.compareTo(bound);
    }
    if (!isNumber(value)) {
      throw new InvalidValue("Please enter a number.");
    }
    return new BigDecimal(value).compareTo(new BigDecimal(bound));
  }
}
