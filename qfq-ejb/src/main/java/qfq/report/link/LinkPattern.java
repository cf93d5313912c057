package qfq.report.link;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import qfq.error.DefinitionException;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.text.Html;
import qfq.text.Urls;

/**
 * A link to a page, drawn once with a gap for each piece of data. There is none if data stands
 * anywhere but in the value of a parameter, in the text or in the tooltip.
 */
final class LinkPattern {
  // Characters of the private use area. The gap for a part is the first one plus the part's index.
  private static final char FIRST_GAP = '\uE000';
  private static final char URL_GAP = '\uE0FF';
  private static final Set<Qualifier> SHOWN = EnumSet.of(Qualifier.TEXT, Qualifier.TOOLTIP);
  private static final Set<Qualifier> NO_PLAIN_ANCHOR =
      EnumSet.of(
          Qualifier.URL,
          Qualifier.MAIL,
          Qualifier.DOWNLOAD,
          Qualifier.COPY,
          Qualifier.DROPDOWN,
          Qualifier.THUMBNAIL,
          Qualifier.RENDER_MODE);
  private static final Pattern BEFORE_AND_AFTER_GAP =
      Pattern.compile("(?=[\uE000-\uE0FF])|(?<=[\uE000-\uE0FF])");

  private final LinkTarget target;
  private final PageAddress page;
  private final Map<String, String[]> parameters = new LinkedHashMap<>();
  private final String[] html;

  private LinkPattern(Link link, Scope scope) {
    target = new LinkTarget(link, scope);
    page = target.page();
    page.parameters()
        .forEach((name, value) -> parameters.put(name, BEFORE_AND_AFTER_GAP.split(value)));
    html = BEFORE_AND_AFTER_GAP.split(LinkRenderer.anchor(link, scope, String.valueOf(URL_GAP)));
  }

  static Optional<LinkPattern> of(Value model, Function<Value, Link> parser, Scope scope) {
    if (!model.isMixed() || model.partCount() > URL_GAP - FIRST_GAP) {
      return Optional.empty();
    }
    List<Value> parts = new ArrayList<>();
    for (Value part : model.parts()) {
      // A percent escape or an entity could spell a gap.
      if (!part.origin().isData()
          && (hasGap(Urls.decode(part.text())) || part.text().contains("&#"))) {
        return Optional.empty();
      }
      parts.add(
          part.origin().isData()
              ? Value.of(String.valueOf((char) (FIRST_GAP + parts.size())), part.origin())
              : part);
    }
    try {
      return Optional.of(parser.apply(Value.join(parts)))
          .filter(LinkPattern::hasHarmlessGaps)
          .map(link -> new LinkPattern(link, scope))
          .filter(
              pattern ->
                  !hasGap(pattern.page.slug() + pattern.parameters.keySet())
                      && pattern.page.anchor().indexOf('%') < 0);
    } catch (DefinitionException dataIsSyntax) {
      return Optional.empty();
    }
  }

  /** Whether the parser and the sanitizer would leave all data of the definition as it is. */
  static boolean takes(Value definition) {
    for (int i = 0; i < definition.partCount(); i++) {
      String text = definition.part(i).text();
      if (definition.part(i).origin().isData()
          && (text.indexOf('\\') >= 0
              || text.indexOf('<') >= 0
              || text.indexOf('&') >= 0
              || text.strip().length() < text.length())) {
        return false;
      }
    }
    return true;
  }

  Value fill(Value definition) {
    Map<String, String> filled = new LinkedHashMap<>(4);
    parameters.forEach((name, pieces) -> filled.put(name, filled(pieces, definition)));
    String url = Html.encode(target.url(new PageAddress(page.slug(), filled, page.anchor())));
    StringBuilder link = new StringBuilder(128);
    for (String piece : html) {
      link.append(
          !isGap(piece)
              ? piece
              : piece.charAt(0) == URL_GAP ? url : Html.escape(data(piece, definition)));
    }
    return Value.rendered(link.toString());
  }

  private static String filled(String[] pieces, Value definition) {
    String text = "";
    for (String piece : pieces) {
      String next = isGap(piece) ? data(piece, definition) : piece;
      text = text.isEmpty() ? next : text.concat(next);
    }
    return text;
  }

  private static String data(String gap, Value definition) {
    return definition.part(gap.charAt(0) - FIRST_GAP).text();
  }

  private static boolean hasHarmlessGaps(Link link) {
    for (Qualifier qualifier : Qualifier.values()) {
      String text = link.text(qualifier);
      // Beside markup, an entity or an escape, data could complete one.
      boolean takesData =
          SHOWN.contains(qualifier)
              ? text.chars().noneMatch(c -> c == '<' || c == '&' || c == '\\')
              : qualifier == Qualifier.PAGE || qualifier == Qualifier.PARAMETERS;
      if ((hasGap(text) && !takesData)
          || (link.has(qualifier) && NO_PLAIN_ANCHOR.contains(qualifier))) {
        return false;
      }
    }
    return link.has(Qualifier.PAGE) || link.has(Qualifier.DELETE);
  }

  private static boolean isGap(String piece) {
    return piece.length() == 1 && piece.charAt(0) >= FIRST_GAP && piece.charAt(0) <= URL_GAP;
  }

  private static boolean hasGap(String text) {
    return text.chars().anyMatch(c -> c >= FIRST_GAP && c <= URL_GAP);
  }
}
