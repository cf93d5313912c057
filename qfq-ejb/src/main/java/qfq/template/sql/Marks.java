package qfq.template.sql;

import java.util.ArrayList;
import java.util.List;
import qfq.store.Origin;
import qfq.store.Value;

/**
 * Brackets that carry the origin of a value through the database and back. They are ASCII control
 * characters, which every character set has.
 */
final class Marks {
  private static final char STORED = '\u0001';
  private static final char BROWSER = '\u0002';
  private static final char RENDERED = '\u0006';
  private static final String CLOSE = "\u0003";
  private static final String DOUBLED = CLOSE + CLOSE;

  private Marks() {}

  /**
   * The text with its parts marked. Unless {@code always}, a stored word or a number needs no mark.
   */
  static String around(Value value, boolean always) {
    StringBuilder marked = new StringBuilder();
    for (Value part : value.parts()) {
      if (part.isEmpty() || (!always && !needsMark(part))) {
        marked.append(part.text());
      } else {
        marked
            .append(opener(part.origin()))
            .append(part.text().replace(CLOSE, DOUBLED))
            .append(CLOSE);
      }
    }
    return marked.toString();
  }

  /** SQL to put before an expression whose result is to be marked. */
  static String beforeExpression(Origin origin) {
    return "CONCAT('" + opener(origin) + "', REPLACE(";
  }

  static String afterExpression() {
    return ", '" + CLOSE + "', '" + DOUBLED + "'), '" + CLOSE + "')";
  }

  /** Takes the marks out of a result. Text outside them has the given origin. */
  static Value read(String text, Origin outside, boolean mayHoldLinks) {
    List<Value> parts = new ArrayList<>(4);
    int copied = 0;
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c != STORED && c != BROWSER && c != RENDERED) {
        at++;
        continue;
      }
      int first = text.indexOf(CLOSE.charAt(0), at);
      int end = first;
      while (end >= 0 && text.startsWith(DOUBLED, end)) {
        end = text.indexOf(CLOSE, end + 2);
      }
      boolean hasDoubled = end != first;
      // GROUP_CONCAT may have cut the closing mark off.
      end = end < 0 ? text.length() : end;
      String content = text.substring(at + 1, end);
      content = hasDoubled ? content.replace(DOUBLED, CLOSE) : content;

      parts.add(Value.of(text.substring(copied, at), outside));
      parts.add(
          Value.of(
              content, originOf(c == RENDERED && !mayHoldLinks ? STORED : c, content, outside)));
      at = Math.min(text.length(), end + 1);
      copied = at;
    }
    parts.add(Value.of(text.substring(copied), outside));
    return Value.join(parts);
  }

  /** A table's data can imitate a mark, so a mark never makes text more trusted than it was. */
  private static Origin originOf(char mark, String content, Origin outside) {
    if (mark == BROWSER || content.indexOf(BROWSER) >= 0 || outside == Origin.BROWSER) {
      return Origin.BROWSER;
    }
    boolean markup = mark == RENDERED && outside == Origin.AUTHOR && content.indexOf(STORED) < 0;
    return markup ? Origin.RENDERED : Origin.STORED;
  }

  private static char opener(Origin origin) {
    return switch (origin) {
      case BROWSER -> BROWSER;
      case RENDERED -> RENDERED;
      case AUTHOR, STORED -> STORED;
    };
  }

  private static boolean needsMark(Value part) {
    return switch (part.origin()) {
      case AUTHOR -> false;
      case BROWSER -> !part.text().chars().allMatch(c -> c >= '0' && c <= '9');
      case STORED, RENDERED -> !isWord(part.text());
    };
  }

  private static boolean isWord(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!Character.isLetterOrDigit(c) && c != '_' && c != '-' && c != '.') {
        return false;
      }
    }
    return true;
  }
}
