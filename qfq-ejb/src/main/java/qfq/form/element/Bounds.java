package qfq.form.element;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.sql.type.NumberType;
import qfq.sql.type.TimeType;
import qfq.template.Evaluator;
import qfq.template.Template;

/** The parameters {@code min} and {@code max}: numbers, ISO dates or text. */
record Bounds(Template min, Template max) {
  static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
      min: The smallest value; a date as yyyy-mm-dd.
      max: The largest value; a date as yyyy-mm-dd.
      """);

  static Bounds of(Keys parameters) {
    return new Bounds(parameters.template("min"), parameters.template("max"));
  }

  static boolean isNumber(String text) {
    return NumberType.PLAIN.matcher(text).matches();
  }

  void describe(Map<String, String> attributes, Evaluator evaluator, UnaryOperator<String> shown) {
    String low = evaluator.text(min);
    String high = evaluator.text(max);
    attributes.put("data-qfq-min", low);
    attributes.put("data-qfq-max", high);
    attributes.put(
        "data-min-error", low.isEmpty() ? "" : Phrase.TOO_SMALL.in(evaluator, shown.apply(low)));
    attributes.put(
        "data-max-error", high.isEmpty() ? "" : Phrase.TOO_LARGE.in(evaluator, shown.apply(high)));
  }

  /** Checks a value that is not empty; {@code shown} spells a bound for the visitor. */
  void check(String value, Evaluator evaluator, UnaryOperator<String> shown) throws InvalidValue {
    String low = evaluator.text(min);
    if (!low.isEmpty() && compare(value, low, evaluator) < 0) {
      throw new InvalidValue(Phrase.TOO_SMALL.in(evaluator, shown.apply(low)));
    }
    String high = evaluator.text(max);
    if (!high.isEmpty() && compare(value, high, evaluator) > 0) {
      throw new InvalidValue(Phrase.TOO_LARGE.in(evaluator, shown.apply(high)));
    }
  }

  private static int compare(String value, String bound, Evaluator evaluator) throws InvalidValue {
    Optional<BigDecimal> duration = TimeType.seconds(value);
    if (duration.isPresent() && !value.startsWith(bound) && TimeType.seconds(bound).isPresent()) {
      return duration.get().compareTo(TimeType.seconds(bound).get());
    }
    if (!isNumber(bound)) {
      // A day as a bound includes all its times, and a minute all its seconds.
      return value.startsWith(bound) && bound.matches("[0-9: -]+") ? 0 : value.compareTo(bound);
    }
    if (!isNumber(value)) {
      throw new InvalidValue(Phrase.NUMBER.in(evaluator));
    }
    return new BigDecimal(value).compareTo(new BigDecimal(bound));
  }
}
