package qfq.report.link;

import java.util.List;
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
  private record Icon(Qualifier letter, String glyph, String title) {}

  private static final List<Icon> ICONS =
      List.of(
          new Icon(Qualifier.EDIT_ICON, "glyphicon-pencil", "Edit"),
          new Icon(Qualifier.NEW_ICON, "glyphicon-plus", "New"),
          new Icon(Qualifier.DELETE_ICON, "glyphicon-trash", "Delete"),
          new Icon(Qualifier.HELP_ICON, "glyphicon-question-sign", "Help"),
          new Icon(Qualifier.INFO_ICON, "glyphicon-info-sign", "Information"),
          new Icon(Qualifier.SHOW_ICON, "glyphicon-search", "Details"));

  private static final List<String> COLOURS =
      List.of("blue", "gray", "green", "pink", "red", "yellow");

  private final Link link;
  private final Scope scope;
  private final @Nullable Icon icon;

  LinkFace(Link link, Scope scope) {
    this.scope = scope;
    this.link = link;
    Icon found = null;
    for (Icon each : ICONS) {
      found = link.has(each.letter()) ? each : found;
    }
    this.icon = found;
  }

  /**
   * Text that may hold harmless markup. What came from the browser stays text, and under {@code
   * strictStoredText} all data does.
   */
  String sanitized(Value written) {
    if (written.isEmpty()) {
      return "";
    }
    Value text = written.text().indexOf('\\') < 0 ? written : written.map(LinkFace::unescaped);
    boolean strict = text.text().indexOf('<') >= 0 && scope.keepsStoredText();
    if (text.origin() != Origin.BROWSER && !strict) {
      return RichText.inline(text.text());
    }
    return RichText.inline(
        text.parts().stream()
            .map(
                part ->
                    part.origin() == Origin.BROWSER || (strict && part.origin().isData())
                        ? Html.escape(part.text())
                        : part.text())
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
    String classes = button.isEmpty() ? own : button + " " + own;
    return attribute("class", classes.strip()) + attribute("title", title);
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
