package qfq.report.column;

import java.util.List;
import java.util.Map;
import qfq.error.Position;
import qfq.report.link.Link;
import qfq.report.link.LinkRenderer;
import qfq.report.link.Qualifier;
import qfq.store.Value;
import qfq.template.Scope;

/**
 * A link with something given already. An empty value prints nothing.
 *
 * @param order the qualifiers that the value's parts stand for; empty if they have their letters
 */
record PresetLinkColumn(List<Qualifier> order, Map<Qualifier, String> presets)
    implements SpecialColumn {
  static final PresetLinkColumn MAIL_TO =
      new PresetLinkColumn(List.of(Qualifier.MAIL, Qualifier.TEXT), Map.of());
  static final PresetLinkColumn BULLET =
      new PresetLinkColumn(List.of(Qualifier.BULLET), Map.of(Qualifier.RENDER_MODE, "1"));
  static final PresetLinkColumn CHECK =
      new PresetLinkColumn(List.of(Qualifier.CHECK), Map.of(Qualifier.RENDER_MODE, "1"));
  static final PresetLinkColumn YANK =
      new PresetLinkColumn(
          List.of(),
          Map.of(
              Qualifier.COPY,
              "",
              Qualifier.BUTTON,
              "1",
              Qualifier.GLYPH,
              "glyphicon-copy",
              Qualifier.TOOLTIP,
              "Copy"));

  @Override
  public Value render(Value value, Scope scope, Position position) {
    if (value.text().isBlank()) {
      return Value.EMPTY;
    }
    Link link =
        order.isEmpty() ? Link.parse(value, position) : Link.positional(value, order, position);
    presets.forEach(link::preset);
    return LinkRenderer.render(link, scope);
  }
}
