package qfq.template.sql;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qfq.store.Value;

/**
 * A stretch of a column's text, as far as it is known beforehand.
 *
 * @param length in code points, or {@link #ANY}
 * @param known the text that must stand there, if it is known
 * @param anyCase whether UPPER or LOWER may have changed the known text
 * @param reading gives the text that stands there its origins
 */
record Span(int length, @Nullable String known, boolean anyCase, Function<String, Value> reading) {
  static final int ANY = -1;

  static Span of(Value value, boolean anyCase) {
    String text = value.text();
    return new Span(
        text.codePointCount(0, text.length()),
        text,
        anyCase,
        found -> anyCase ? SpanMatch.withText(value, found) : value);
  }

  static Span unknown(int length, Function<String, Value> reading) {
    return new Span(length, null, false, reading);
  }
}
