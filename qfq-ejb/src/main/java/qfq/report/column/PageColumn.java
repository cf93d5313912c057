package qfq.report.column;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.report.link.Link;
import qfq.report.link.LinkRenderer;
import qfq.report.link.LinkSeries;
import qfq.report.link.Qualifier;
import qfq.store.Value;
import qfq.template.Scope;

/**
 * {@code _page*} and {@code _Page*}: links to a page, with a SIP.
 *
 * @param positional whether the values come without their letters
 */
record PageColumn(Variant variant, boolean positional) implements SpecialColumn {
  private static final List<Qualifier> ORDER =
      List.of(
          Qualifier.PAGE,
          Qualifier.TEXT,
          Qualifier.TOOLTIP,
          Qualifier.QUESTION,
          Qualifier.CLASS,
          Qualifier.TARGET,
          Qualifier.RENDER_MODE,
          Qualifier.SIP);
  private static final List<Qualifier> DELETE_ORDER =
      List.of(
          Qualifier.PARAMETERS,
          Qualifier.TEXT,
          Qualifier.TOOLTIP,
          Qualifier.QUESTION,
          Qualifier.CLASS,
          Qualifier.RENDER_MODE);

  /** The members of the family, by the letter that ends their name. */
  enum Variant {
    PLAIN("", null),
    CONFIRM("c", null),
    DELETE("d", Qualifier.DELETE_ICON),
    EDIT("e", Qualifier.EDIT_ICON),
    HELP("h", Qualifier.HELP_ICON),
    INFO("i", Qualifier.INFO_ICON),
    NEW("n", Qualifier.NEW_ICON),
    SHOW("s", Qualifier.SHOW_ICON);

    private final String suffix;
    private final @Nullable Qualifier icon;

    Variant(String suffix, @Nullable Qualifier icon) {
      this.suffix = suffix;
      this.icon = icon;
    }

    String suffix() {
      return suffix;
    }
  }

  @Override
  public Value render(Value value, Scope scope, Position position) {
    return value.text().isBlank() ? Value.EMPTY : LinkRenderer.render(link(value, position), scope);
  }

  @Override
  public UnaryOperator<Value> forRows(Scope scope, Position position) {
    return new LinkSeries(
            value -> link(value, position), value -> render(value, scope, position), scope)
        ::render;
  }

  private Link link(Value value, Position position) {
    Link link =
        positional
            ? Link.positional(value, variant == Variant.DELETE ? DELETE_ORDER : ORDER, position)
            : Link.parse(value, position);
    if (!link.has(Qualifier.URL) && !link.has(Qualifier.MAIL)) {
      link.preset(Qualifier.PAGE, "");
      link.preset(Qualifier.SIP, "1");
    }
    if (variant.icon != null) {
      link.preset(variant.icon, "");
      link.preset(Qualifier.BUTTON, "1");
    }
    if (variant == Variant.CONFIRM) {
      link.preset(Qualifier.QUESTION, "Please confirm!");
    } else if (variant == Variant.DELETE) {
      link.preset(Qualifier.DELETE, "");
      link.preset(Qualifier.QUESTION, "Delete record ?:danger");
    }
    return link;
  }
}
