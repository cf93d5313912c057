package qfq.report.link;

import java.util.ArrayList;
import java.util.List;
import qfq.error.Spelling;
import qfq.store.Value;
import qfq.text.Html;

/** {@code q:text:level:yes:no:timeout:modal}, as attributes for the page's script. */
final class Question {
  private static final List<String> LEVELS = List.of("success", "info", "warning", "danger");
  private static final int PARTS = 6;

  private Question() {}

  static String attributes(Link link, LinkFace face) {
    if (!link.has(Qualifier.QUESTION)) {
      return "";
    }
    List<Value> parts =
        new ArrayList<>(
            Arguments.split(link.value(Qualifier.QUESTION), ':', Arguments.StoredSyntax.NOWHERE));
    while (parts.size() < PARTS) {
      parts.add(Value.EMPTY);
    }
    String level =
        switch (parts.get(1).text().strip()) {
          case "warn" -> "warning";
          case "error" -> "danger";
          default -> parts.get(1).text().strip();
        };
    if (!level.isEmpty() && !LEVELS.contains(level)) {
      throw link.mistake(
          Spelling.unknown("question level", level, LEVELS) + " Write a colon in the text as \\:.");
    }
    String timeout = parts.get(4).text().strip();
    if (!timeout.matches("[0-9]{0,6}")) {
      throw link.mistake(
          "the timeout of a question is a number of seconds, not \"" + timeout + "\".");
    }
    // The text is markup, which the script reads back from the attribute.
    String text = parts.get(0).isEmpty() ? "Please confirm" : face.sanitized(parts.get(0));
    return " data-qfq-question=\""
        + Html.encode(text)
        + "\""
        + LinkFace.attribute("data-qfq-level", level)
        + LinkFace.attribute("data-qfq-yes", parts.get(2).text())
        + LinkFace.attribute("data-qfq-no", parts.get(3).text())
        + LinkFace.attribute("data-qfq-timeout", timeout)
        + LinkFace.attribute("data-qfq-modal", parts.get(5).text().strip());
  }
}
