package qfq.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import qfq.error.Position;

/**
 * A line of a report that is neither blank nor a comment.
 *
 * @param text without the white space at its ends
 */
record ReportLine(String text, int indent, Position position) {
  private static final String OPENERS = "{[(<";
  // Editors and web pages leave no-break spaces where people meant spaces.
  private static final Pattern EDGES =
      Pattern.compile("^[\\s\\u00A0]++|(?<![\\s\\u00A0])[\\s\\u00A0]++$");

  static List<ReportLine> of(String report, Position start) {
    List<ReportLine> lines = new ArrayList<>();
    int number = Math.max(1, start.line());
    for (String line : report.split("\r\n|\r|\n", -1)) {
      String text = EDGES.matcher(line).replaceAll("");
      if (!text.isEmpty() && !text.startsWith("#")) {
        lines.add(new ReportLine(text, line.indexOf(text), start.atLine(number)));
      }
      number++;
    }
    return lines;
  }

  /** The opening brace: the last character of a first comment line, if it is one of the four. */
  static char openerOf(String report) {
    String first =
        report
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.matches("#\\s*@.*|#!report"))
            .findFirst()
            .orElse("");
    char last = first.startsWith("#") ? first.charAt(first.length() - 1) : '{';
    return OPENERS.indexOf(last) >= 0 ? last : '{';
  }

  static char closerOf(char opener) {
    return "}])>".charAt(OPENERS.indexOf(opener));
  }
}
