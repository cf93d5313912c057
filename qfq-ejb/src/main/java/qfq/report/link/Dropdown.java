package qfq.report.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import qfq.error.Position;
import qfq.store.Origin;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.text.Html;

/** {@code z||entry||entry}: a menu of links, which opens without a script. */
public final class Dropdown {
  private Dropdown() {}

  /** The menu, if the definition is one. */
  public static Optional<Value> render(Value definition, Scope scope, Position position) {
    if (!definition.text().contains("||")) {
      return Optional.empty();
    }
    List<List<Value>> groups = new ArrayList<>(List.of(new ArrayList<>()));
    for (Value argument :
        Arguments.split(definition, '|', Arguments.StoredSyntax.AT_EACH_ARGUMENT)) {
      if (argument.text().isBlank()) {
        groups.add(new ArrayList<>());
      } else {
        groups.get(groups.size() - 1).add(argument);
      }
    }
    Link symbol = Link.of(groups.remove(0), definition, position);
    if (!symbol.has(Qualifier.DROPDOWN)) {
      return Optional.empty();
    }
    symbol.preset(Qualifier.GLYPH, "glyphicon-option-vertical");
    if (symbol.text(Qualifier.TEXT).isEmpty()) {
      symbol.preset(Qualifier.TOOLTIP, "Menu");
    }
    LinkFace face = new LinkFace(symbol, scope);
    return Optional.of(
        switch (symbol.text(Qualifier.RENDER_MODE).strip()) {
          case "5" -> Value.EMPTY;
          case "3" ->
              Value.rendered("<span" + face.attributes(true) + ">" + face.content() + "</span>");
          default ->
              Value.rendered(
                  "<details class=\"qfq-dropdown\"><summary"
                      + face.attributes(false)
                      + ">"
                      + face.content()
                      + "</summary><ul>"
                      + groups.stream()
                          .filter(group -> !group.isEmpty())
                          .map(group -> entry(Link.of(group, definition, position), scope))
                          .collect(Collectors.joining())
                      + "</ul></details>");
        });
  }

  private static String entry(Link link, Scope scope) {
    Value text = link.value(Qualifier.TEXT);
    String authored = text.parts().get(0).origin() == Origin.AUTHOR ? text.text() : "";
    if (authored.equals("---")) {
      return "<li class=\"qfq-dropdown-divider\" aria-hidden=\"true\"></li>";
    }
    if (authored.startsWith("===") || authored.startsWith("---")) {
      return "<li class=\"qfq-dropdown-"
          + (authored.startsWith("=") ? "header" : "disabled")
          + "\">"
          + new LinkFace(link, scope).sanitized(text.substring(3))
          + "</li>";
    }
    Value rendered = LinkRenderer.render(link, scope);
    return rendered.isEmpty()
        ? ""
        : "<li>"
            + (rendered.origin().isData() ? Html.escape(rendered.text()) : rendered.text())
            + "</li>";
  }
}
