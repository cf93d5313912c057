package qfq.report.column;

import qfq.error.Position;
import qfq.report.link.Link;
import qfq.report.link.Qualifier;
import qfq.report.link.ThumbnailImage;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.text.Html;

/** {@code _thumbnail}: {@code T:path|W:150x|s:0|r:7}. */
final class ThumbnailColumn implements SpecialColumn {
  @Override
  public Value render(Value value, Scope scope, Position position) {
    Link link = Link.parse(value, position);
    if (link.text(Qualifier.THUMBNAIL).isBlank() || link.text(Qualifier.RENDER_MODE).equals("5")) {
      return Value.EMPTY;
    }
    String url = ThumbnailImage.url(link, link.text(Qualifier.SIP).equals("0"), scope.visit());
    if (url.isEmpty() || link.text(Qualifier.RENDER_MODE).equals("7")) {
      return Value.stored(url);
    }
    String classes =
        link.has(Qualifier.CLASS)
            ? " class=\"" + Html.escape(link.text(Qualifier.CLASS)) + "\""
            : "";
    return Value.rendered(
        "<img src=\""
            + url
            + "\" alt=\""
            + Html.escape(link.text(Qualifier.ALT_TEXT))
            + "\""
            + classes
            + ">");
  }
}
