package qfq.report.pdf;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Puts what only a screen can show into a form that the built-in engine can print. */
final class ScreenParts {
  private static final String END = "\\s*+(?:!important)?\\s*+(?=[;}]|\\z)";
  private static final Pattern SCROLLING =
      Pattern.compile("(?i)(?<![\\w-])overflow(?:-y)?\\s*+:\\s*+(?:auto|scroll)" + END);
  private static final Pattern TRANSPARENT =
      Pattern.compile("(?i)(?<![\\w-])opacity\\s*+:\\s*+0(?:\\.0++)?%?" + END);

  private ScreenParts() {}

  static void replace(Document page) {
    page.select("input, select, textarea").forEach(ScreenParts::showValue);
    page.select("[style]").forEach(each -> each.attr("style", forPaper(each.attr("style"))));
    page.head().select("style").stream()
        .flatMap(style -> style.dataNodes().stream())
        .forEach(css -> css.setWholeData(forPaper(css.getWholeData())));
  }

  /** A box that scrolls is opened to its full height. */
  private static String forPaper(String css) {
    return TRANSPARENT
        .matcher(
            SCROLLING
                .matcher(css)
                .replaceAll("height: auto !important; max-height: none !important"))
        .replaceAll("visibility: hidden");
  }

  private static void showValue(Element control) {
    String value = valueOf(control);
    control.empty().tagName("span").text(value);
    control.attr("style", "white-space: pre-wrap; " + control.attr("style"));
  }

  private static String valueOf(Element control) {
    if (control.normalName().equals("textarea")) {
      return control.wholeText();
    }
    if (control.normalName().equals("select")) {
      boolean showsFirst =
          !control.hasAttr("multiple") && control.selectFirst("[selected]") == null;
      return String.join(
          ", ",
          control.select(showsFirst ? "option" : "option[selected]").stream()
              .limit(showsFirst ? 1 : Long.MAX_VALUE)
              .map(Element::text)
              .toList());
    }
    return switch (control.attr("type").toLowerCase(Locale.ROOT)) {
      case "checkbox" -> control.hasAttr("checked") ? "☑" : "☐";
      case "radio" -> control.hasAttr("checked") ? "◉" : "○";
      case "hidden", "password", "file", "button", "submit", "reset", "image" -> "";
      default -> control.attr("value");
    };
  }
}
