package qfq.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.Element;

/** Names what {@link RichText#document} would drop from markup, so that its writer can be told. */
public final class MarkupLoss {
  // Without attributes these show nothing, and the parsers differ in when they add or drop them.
  private static final Set<String> MUTE = Set.of("body", "tbody", "span", "font", "a");

  private MarkupLoss() {}

  /** Elements as {@code <iframe>}, attributes as {@code onclick=}, styles as {@code position:}. */
  public static List<String> of(String html) {
    if (html.indexOf('<') < 0) {
      return List.of();
    }
    Map<String, Integer> kept = parts(RichText.document(html));
    List<String> lost = new ArrayList<>();
    parts(html)
        .forEach(
            (part, count) -> {
              if (count > kept.getOrDefault(part, 0)) {
                lost.add(part);
              }
            });
    return lost;
  }

  private static Map<String, Integer> parts(String html) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Element element : Jsoup.parseBodyFragment(html).body().getAllElements()) {
      if (!MUTE.contains(element.normalName())) {
        counts.merge("<" + element.normalName() + ">", 1, Integer::sum);
      }
      element.childNodes().stream()
          .filter(Comment.class::isInstance)
          .forEach(comment -> counts.merge("<!---->", 1, Integer::sum));
      for (Attribute attribute : element.attributes()) {
        names(attribute).forEach(name -> counts.merge(name, 1, Integer::sum));
      }
    }
    return counts;
  }

  private static List<String> names(Attribute attribute) {
    // The sanitizer writes the rel of a link itself.
    if (attribute.getValue().isBlank() || attribute.getKey().equals("rel")) {
      return List.of();
    }
    if (!attribute.getKey().equals("style")) {
      return List.of(attribute.getKey() + "=");
    }
    List<String> properties = new ArrayList<>();
    for (String declaration : attribute.getValue().split(";", -1)) {
      int colon = declaration.indexOf(':');
      if (colon > 0) {
        properties.add(declaration.substring(0, colon).strip().toLowerCase(Locale.ROOT) + ":");
      }
    }
    return properties;
  }
}
