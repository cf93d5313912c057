package qfq.report.link;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.error.Spelling;
import qfq.store.Origin;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.text.Html;
import qfq.text.RichText;
import qfq.text.Urls;

/** What a visitor sees of a link: its text, its icon and its classes. */
final class LinkFace {
  private record Icon(String glyph, String title) {}

  private static final Map<Qualifier, Icon> ICONS =
      new EnumMap<>(
          Map.of(
              Qualifier.EDIT_ICON, new Icon("glyphicon-pencil", "Edit"),
              Qualifier.NEW_ICON, new Icon("glyphicon-plus", "New"),
              Qualifier.DELETE_ICON, new Icon("glyphicon-trash", "Delete"),
              Qualifier.HELP_ICON, new Icon("glyphicon-question-sign", "Help"),
              Qualifier.INFO_ICON, new Icon("glyphicon-info-sign", "Information"),
              Qualifier.SHOW_ICON, new Icon("glyphicon-search", "Details")));
  private static final List<String> COLOURS =
      List.of("blue", "gray", "green", "pink", "red", "yellow");

  private final Link link;
  private final Scope scope;
  private final @Nullable Icon icon;

  LinkFace(Link link, Scope scope) {
    this.scope = scope;
    this.link = link;
    Icon found = null;
    for (Map.Entry<Qualifier, Icon> each : ICONS.entrySet()) {
      found = link.has(each.getKey()) ? each.getValue() : found;
    }
    this.icon = found;
  }

  /** Text that may hold harmless markup. What came from the browser stays text. */
  static String sanitized(Value written) {
    Value text = written.text().indexOf('\\') < 0 ? written : written.map(LinkFace::unescaped);
    if (text.origin() != Origin.BROWSER) {
      return RichText.inline(text.text());
    }
    return RichText.inline(
        text.parts().stream()
            .map(part -> part.origin() == Origin.BROWSER ? Html.escape(part.text()) : part.text())
            .collect(Collectors.joining()));
  }

  String text() {
    return sanitized(link.value(Qualifier.TEXT));
  }

  /** The icon and the text. */
  String content() {
    String image = image();
    String text = text();
    if (image.isEmpty() || text.isEmpty()) {
      return image + text;
    }
    return link.has(Qualifier.ICON_RIGHT) ? text + " " + image : image + " " + text;
  }

  /** The class and the tooltip, as attributes. */
  String attributes(boolean disabled) {
    String own = link.text(Qualifier.CLASS).equals("n") ? "" : link.text(Qualifier.CLASS);
    String button = "";
    if (link.isOn(Qualifier.BUTTON)) {
      String kind = link.text(Qualifier.BUTTON);
      kind = kind.isEmpty() || kind.equals("1") ? "default" : kind;
      button =
          (kind.startsWith("btn-") ? "btn " : "btn btn-") + kind + (disabled ? " disabled" : "");
    }
    String title = unescaped(link.text(Qualifier.TOOLTIP));
    if (!link.has(Qualifier.TOOLTIP) && icon != null && link.text(Qualifier.TEXT).isEmpty()) {
      title = icon.title();
    }
    return attribute("class", (button + " " + own).strip()) + attribute("title", title);
  }

  /** Nothing for an empty value. */
  static String attribute(String name, String value) {
    return value.isEmpty() ? "" : " " + name + "=\"" + Html.escape(value) + "\"";
  }

  /** Takes back what QCC and the letter C have added. */
  private static String unescaped(String text) {
    return text.replace("\\:", ":").replace("\\,", ",");
  }

  private String image() {
    String picture =
        link.text(Qualifier.THUMBNAIL).isBlank()
            ? link.text(Qualifier.PICTURE).strip()
            : ThumbnailImage.url(link, false, scope.visit());
    if (!picture.isEmpty() && Urls.isAllowed(picture)) {
      return "<img"
          + attribute("src", picture)
          + " alt=\""
          + Html.escape(link.text(Qualifier.ALT_TEXT))
          + "\">";
    }
    if (link.has(Qualifier.BULLET) || link.has(Qualifier.CHECK)) {
      return link.has(Qualifier.BULLET)
          ? mark("bullet", Qualifier.BULLET)
          : mark("check", Qualifier.CHECK);
    }
    String glyph =
        link.has(Qualifier.GLYPH) ? link.text(Qualifier.GLYPH) : icon == null ? "" : icon.glyph();
    if (glyph.isEmpty() || glyph.equals("0")) {
      return "";
    }
    String classes =
        glyph.startsWith("bi-")
            ? "bi "
            : glyph.startsWith("glyphicon") ? "glyphicon " : "glyphicon glyphicon-";
    return "<span" + attribute("class", classes + glyph) + "></span>";
  }

  private String mark(String shape, Qualifier qualifier) {
    String colour = link.text(qualifier).isEmpty() ? "green" : link.text(qualifier);
    if (!COLOURS.contains(colour)) {
      throw link.mistake(Spelling.unknown("colour", colour, COLOURS));
    }
    String label = link.has(Qualifier.ALT_TEXT) ? link.text(Qualifier.ALT_TEXT) : colour;
    return "<span class=\"qfq-"
        + shape
        + " qfq-"
        + colour
        + "\" role=\"img\""
        + attribute("aria-label", label)
        + "></span>";
  }
}
