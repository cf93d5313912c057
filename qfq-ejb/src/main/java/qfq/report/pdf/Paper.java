package qfq.report.pdf;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The size of a sheet, in millimetres. */
record Paper(double width, double height) {
  private static final Map<String, Paper> NAMED =
      Map.of(
          "letter", new Paper(215.9, 279.4),
          "legal", new Paper(215.9, 355.6),
          "executive", new Paper(190.5, 254),
          "tabloid", new Paper(279.4, 431.8),
          "ledger", new Paper(279.4, 431.8),
          "folio", new Paper(210, 330),
          "c5e", new Paper(163, 229),
          "comm10e", new Paper(105, 241),
          "dle", new Paper(110, 220));
  static final Pattern NAME = Pattern.compile("(?i)[ab][0-9]|" + String.join("|", NAMED.keySet()));

  /** Takes what {@link #NAME} matches. */
  static Paper named(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    Paper paper = NAMED.get(lower);
    if (paper == null) {
      paper = lower.startsWith("a") ? new Paper(841, 1189) : new Paper(1000, 1414);
      for (int folds = lower.charAt(1) - '0'; folds > 0; folds--) {
        paper = new Paper(Math.floor(paper.height / 2), paper.width);
      }
    }
    return paper;
  }

  Paper turned() {
    return new Paper(/* width= */ height, /* height= */ width);
  }
}
