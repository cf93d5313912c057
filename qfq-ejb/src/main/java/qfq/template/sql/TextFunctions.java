package qfq.template.sql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qfq.store.Origin;
import qfq.store.Value;

/** The SQL functions that add markup or pass it on, for texts that know their origins. */
final class TextFunctions {
  static final String BREAK = "<br>";

  private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");
  private static final String MORE_BEGINS = "<span class=\"qfq-more-text\">";
  private static final String MORE_ENDS = "</span>";

  private TextFunctions() {}

  static Value replace(List<Value> arguments) {
    String from = arguments.get(1).text();
    return from.isEmpty()
        ? arguments.get(0)
        : replace(arguments.get(0), Pattern.compile(from, Pattern.LITERAL), arguments.get(2));
  }

  static Value lineBreaks(List<Value> arguments) {
    return replace(arguments.get(0), LINE_END, Value.author(BREAK));
  }

  /**
   * The result of a replacement in data. Data that holds the replacement itself passes for it, and
   * gains no more by that than by holding what is replaced.
   */
  static Value afterReplacing(String result, String replacement, Origin data) {
    return replace(
        List.of(Value.of(result, data), Value.author(replacement), Value.author(replacement)));
  }

  static @Nullable Value more(List<Value> arguments) {
    Value input = arguments.get(0);
    String text = input.text();
    int width = count(arguments.get(1).text());
    if (width < 0 || text.codePointCount(0, text.length()) <= width) {
      return width < 0 ? null : input;
    }
    int cut = text.offsetByCodePoints(0, width);
    return Value.join(
        List.of(
            input.substring(0, cut),
            Value.author(MORE_BEGINS),
            input.substring(cut),
            Value.author(MORE_ENDS)));
  }

  /** The result of QMORE on data. Whatever is longer than the width has the markup. */
  static Value afterMore(String result, int width, Origin data) {
    List<Span> spans =
        List.of(
            Span.unknown(width, text -> Value.of(text, data)),
            Span.of(Value.author(MORE_BEGINS), false),
            Span.unknown(Span.ANY, text -> Value.of(text, data)),
            Span.of(Value.author(MORE_ENDS), false));
    Value read = width < 0 ? null : SpanMatch.read(result, spans, data);
    return read == null ? Value.of(result, data) : read;
  }

  static @Nullable Value repeat(List<Value> arguments) {
    int times = count(arguments.get(1).text());
    return times < 0 ? null : Value.join(Collections.nCopies(times, arguments.get(0)));
  }

  /** TRIM, LTRIM and RTRIM, which take off spaces alone. */
  static Value trim(Value input, boolean left, boolean right) {
    String text = input.text();
    int from = 0;
    int to = text.length();
    while (left && from < to && text.charAt(from) == ' ') {
      from++;
    }
    while (right && from < to && text.charAt(to - 1) == ' ') {
      to--;
    }
    return input.substring(from, to);
  }

  /** A whole number below 100,000, or else -1. */
  static int count(String text) {
    return text.matches("[0-9]{1,5}") ? Integer.parseInt(text) : -1;
  }

  private static Value replace(Value subject, Pattern from, Value to) {
    List<Value> parts = new ArrayList<>();
    Matcher found = from.matcher(subject.text());
    int copied = 0;
    while (found.find()) {
      parts.add(subject.substring(copied, found.start()));
      parts.add(to);
      copied = found.end();
    }
    parts.add(subject.substring(copied));
    return Value.join(parts);
  }
}
