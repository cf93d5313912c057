package qfq.template.html;

import java.util.regex.Pattern;

/** Follows a script far enough to know whether a value would land inside a string. */
final class ScriptState {
  private enum Place {
    CODE,
    STRING,
    LINE_COMMENT,
    BLOCK_COMMENT
  }

  private static final Pattern HARMLESS =
      Pattern.compile(
          "true|false|null|-?[0-9]++(?:\\.[0-9]++)?+(?:, ?-?[0-9]++(?:\\.[0-9]++)?+)*+");

  private Place place = Place.CODE;
  private char quote;
  private char previous;

  ScriptState copy() {
    ScriptState copy = new ScriptState();
    copy.place = place;
    copy.quote = quote;
    copy.previous = previous;
    return copy;
  }

  void read(char c) {
    Place before = place;
    boolean escaped = place == Place.STRING && previous == '\\';
    place =
        switch (place) {
          case CODE -> placeAfterCode(c);
          case STRING -> c == quote && !escaped ? Place.CODE : place;
          case LINE_COMMENT -> c == '\n' ? Place.CODE : place;
          case BLOCK_COMMENT -> previous == '*' && c == '/' ? Place.CODE : place;
        };
    previous = escaped || place != before ? ' ' : c;
  }

  /**
   * The value as string content, a number or a string literal. Punctuation is always escaped, so
   * the value stays inert even where a regular expression has misled this class.
   */
  String escape(String value) {
    previous = ' ';
    if (place == Place.CODE && HARMLESS.matcher(value).matches()) {
      return value;
    }
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      boolean plain = Character.isLetterOrDigit(c) || " .,_-".indexOf(c) >= 0;
      escaped.append(plain ? String.valueOf(c) : "\\u%04x".formatted((int) c));
    }
    return place == Place.CODE ? "\"" + escaped + "\"" : escaped.toString();
  }

  private Place placeAfterCode(char c) {
    if (c == '"' || c == '\'' || c == '`') {
      quote = c;
      return Place.STRING;
    }
    if (previous == '/' && (c == '/' || c == '*')) {
      return c == '/' ? Place.LINE_COMMENT : Place.BLOCK_COMMENT;
    }
    return Place.CODE;
  }
}
