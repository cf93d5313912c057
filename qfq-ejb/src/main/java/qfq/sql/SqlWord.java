package qfq.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A word, a quoted text or a symbol of a finished statement, with its place in it. */
record SqlWord(String text, int start, int end) {
  static final SqlWord NONE = new SqlWord("", 0, 0);

  // What stands in an executable comment counts as code.
  private static final Pattern NEXT =
      Pattern.compile(
          "(?s)\\s++|/\\*M?![0-9]*+|\\*/(?!\\*)|/\\*.*?\\*/|(?:#|--(?=\\s|$))[^\\n]*+"
              + "|((?:'(?:[^'\\\\]++|\\\\.)*+')++|(?:\"(?:[^\"\\\\]++|\\\\.)*+\")++|(?:`[^`]*+`)++"
              + "|@{0,2}+[\\w$\\P{ASCII}]++|:=|.)");

  /** Without spaces and comments. */
  static List<SqlWord> allOf(String statement) {
    List<SqlWord> words = new ArrayList<>();
    for (Matcher next = NEXT.matcher(statement); next.find(); ) {
      if (next.start(1) >= 0) {
        words.add(new SqlWord(next.group(1), next.start(), next.end()));
      }
    }
    return words;
  }

  /** The word at that index, or {@link #NONE}. */
  static SqlWord at(List<SqlWord> words, int index) {
    return index >= 0 && index < words.size() ? words.get(index) : NONE;
  }

  String keyword() {
    return text.toUpperCase(Locale.ROOT);
  }

  boolean is(String keyword) {
    return text.equalsIgnoreCase(keyword);
  }

  boolean isString() {
    return text.length() > 1 && (text.startsWith("'") || text.startsWith("\""));
  }

  /** Without its quotes. A backslash's sequence becomes a space, which keeps words apart. */
  String content() {
    if (isString()) {
      return text.substring(1, text.length() - 1).replaceAll("(?s)\\\\.", " ");
    }
    return text.length() > 1 && text.startsWith("`")
        ? text.substring(1, text.length() - 1).replace("``", "`")
        : text;
  }
}
