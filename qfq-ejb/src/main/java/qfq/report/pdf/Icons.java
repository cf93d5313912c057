package qfq.report.pdf;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Document;
import qfq.store.Visit;

/** The Bootstrap Icons and glyphicons that a page uses, for the built-in engine. */
final class Icons {
  static final String FAMILY = "bootstrap-icons";

  private static final Pattern RULE =
      Pattern.compile("\\.([\\w-]++)::before\\s*+\\{\\s*+content:\\s*+(\"[^\"]*+\")");

  private final Set<String> used;
  private final Visit visit;

  Icons(Document page, Visit visit) {
    this.visit = visit;
    used =
        page.select("[class]").stream()
            .flatMap(element -> element.classNames().stream())
            .filter(name -> name.startsWith("bi-") || name.startsWith("glyphicon-"))
            .collect(Collectors.toSet());
  }

  String css() {
    if (used.isEmpty()) {
      return "";
    }
    WebAssets assets = visit.facility(WebAssets.class);
    return RULE.matcher(assets.text(WebAssets.ICONS) + assets.text(WebAssets.GLYPHICONS))
        .results()
        .filter(rule -> used.contains(rule.group(1)))
        .map(
            rule ->
                ".%s:before { content: %s; font-family: '%s'; font-style: normal; font-weight: normal; vertical-align: -0.125em; }%n"
                    .formatted(rule.group(1), rule.group(2), FAMILY))
        .collect(Collectors.joining());
  }

  Optional<byte[]> font() {
    return used.isEmpty()
        ? Optional.empty()
        : Optional.of(
            FontFile.asTrueType(visit.facility(WebAssets.class).bytes(WebAssets.ICON_FONT)));
  }
}
