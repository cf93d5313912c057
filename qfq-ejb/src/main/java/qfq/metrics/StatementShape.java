package qfq.metrics;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A statement with a question mark for each value, and without comments. */
final class StatementShape {
  private static final int LONGEST = 1000;
  private static final Pattern PART =
      Pattern.compile(
          "(?s)(?<value>'(?:[^'\\\\]++|\\\\.?|'')*+'?|\"(?:[^\"\\\\]++|\\\\.?|\"\")*+\"?|[0-9][\\w.]*+)"
              + "|(?<name>`(?:[^`]++|``)*+`?)"
              + "|(?<space>/\\*.*?(?:\\*/|\\z)|(?:#|--\\s)[^\\n]*+|\\s++)"
              + "|[\\p{L}_$][\\p{L}\\p{N}_$]*+|.");
  private static final Pattern BEFORE_REAL_NAME =
      Pattern.compile(
          "(?i)(?:[,.(]|\\b(?:SELECT|FROM|JOIN|ON|INTO|UPDATE|SET|WHERE|AND|OR|BY)) ?\\z");

  private StatementShape() {}

  /**
   * A visitor's text may stand in backticks. It is shown only where the database has taken it for
   * the name of a table or a column: not in an alias, and not in a statement that has failed.
   */
  static String of(String sql, boolean failed) {
    StringBuilder shape = new StringBuilder();
    Matcher part = PART.matcher(sql);
    while (shape.length() <= LONGEST && part.find()) {
      if (part.start("space") >= 0) {
        shape.append(shape.isEmpty() || shape.charAt(shape.length() - 1) == ' ' ? "" : " ");
      } else if (part.start("value") >= 0) {
        shape.append('?');
      } else if (part.start("name") >= 0
          && (failed
              || !BEFORE_REAL_NAME
                  .matcher(shape.substring(Math.max(0, shape.length() - 9)))
                  .find())) {
        shape.append("`?`");
      } else {
        shape.append(part.group());
      }
    }
    return shape.length() > LONGEST ? shape.substring(0, LONGEST) + "…" : shape.toString().strip();
  }
}
