package qfq.report.link;

import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.store.Origin;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.text.Html;

/** Turns a link into what its render mode asks for. */
public final class LinkRenderer {
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "(?<!\\S)([A-Za-z][\\w:-]*+)(?:=(?:\"([^\"]*+)\"|'([^']*+)'|(\\S++)))?+(?!\\S)");
  private static final Pattern RUNS_CODE = Pattern.compile("(?i)on.*|href|xlink:href|ping");

  private final Link link;
  private final LinkTarget target;
  private final LinkFace face;

  private LinkRenderer(Link link, Scope scope) {
    this.link = link;
    this.target = new LinkTarget(link, scope);
    this.face = new LinkFace(link, scope);
  }

  public static Value render(Link link, Scope scope) {
    return new LinkRenderer(link, scope).render();
  }

  /** The link's tag, as if it led to this URL. */
  static String anchor(Link link, Scope scope, String url) {
    return new LinkRenderer(link, scope).anchor(url).text();
  }

  private Value render() {
    String mode = link.text(Qualifier.RENDER_MODE).strip();
    boolean hasUrl = target.exists();
    return switch (mode) {
      case "", "0" -> hasUrl ? anchor() : Value.EMPTY;
      case "1" -> hasUrl ? anchor() : withoutLink(face.content());
      case "2" -> hasUrl && !face.content().isEmpty() ? anchor() : Value.EMPTY;
      case "3" -> withoutLink(hasUrl && face.content().isEmpty() ? shownUrl() : face.content());
      case "4" -> withoutLink(hasUrl ? shownUrl() : face.content());
      case "5" -> Value.EMPTY;
      case "6" -> Value.rendered(face.text());
      case "7" -> hasUrl ? Value.stored(target.url()) : Value.EMPTY;
      case "8" -> Value.stored(target.sip());
      case "9" -> {
        if (hasUrl) {
          throw new Redirect(target.url());
        }
        yield Value.EMPTY;
      }
      default ->
          throw link.mistake("the render mode is a number from 0 to 9, not \"" + mode + "\".");
    };
  }

  private Value anchor() {
    return anchor(target.url());
  }

  private Value anchor(String url) {
    String content = face.content();
    boolean obfuscates = link.has(Qualifier.MAIL) && !link.text(Qualifier.OBFUSCATE).equals("0");
    UnaryOperator<String> escape = obfuscates ? LinkRenderer::asEntities : Html::encode;
    if (content.isEmpty() || (obfuscates && content.equals(target.shown(url)))) {
      content = escape.apply(target.shown(url));
    }
    String delete = link.text(Qualifier.DELETE).equals("c") ? "close" : "reload";
    return framed(
        "<a href=\""
            + escape.apply(url)
            + "\""
            + face.attributes(false)
            + LinkFace.attribute("target", link.text(Qualifier.TARGET))
            + LinkFace.attribute("data-qfq-delete", link.has(Qualifier.DELETE) ? delete : "")
            + (link.has(Qualifier.COPY)
                ? " data-qfq-copy=\"" + Html.escape(link.text(Qualifier.COPY)) + "\""
                : "")
            + Question.attributes(link, face)
            + customAttributes()
            + ">"
            + content
            + "</a>");
  }

  private Value withoutLink(String content) {
    if (content.isEmpty()) {
      return Value.EMPTY;
    }
    String attributes = face.attributes(true) + customAttributes();
    return framed(
        attributes.isEmpty() ? content : "<span" + attributes + ">" + content + "</span>");
  }

  private Value framed(String html) {
    String sortKey = link.text(Qualifier.SORT_KEY);
    return Value.rendered(
        (sortKey.isEmpty() ? "" : "<span hidden>" + Html.escape(sortKey) + "</span>")
            + face.sanitized(link.value(Qualifier.TEXT_BEFORE))
            + html
            + face.sanitized(link.value(Qualifier.TEXT_AFTER)));
  }

  private String shownUrl() {
    return Html.encode(target.shown(target.url()));
  }

  private String customAttributes() {
    if (!link.has(Qualifier.ATTRIBUTE)) {
      return "";
    }
    String written =
        link.value(Qualifier.ATTRIBUTE).parts().stream()
            .map(part -> part.origin() == Origin.AUTHOR ? part.text() : inert(part.text()))
            .collect(Collectors.joining());
    StringBuilder attributes = new StringBuilder();
    Matcher pair = ATTRIBUTE.matcher(written);
    while (pair.find()) {
      if (!RUNS_CODE.matcher(pair.group(1)).matches()) {
        String value =
            Stream.of(pair.group(2), pair.group(3), pair.group(4))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        attributes
            .append(' ')
            .append(pair.group(1))
            .append("=\"")
            .append(Html.escape(value))
            .append('"');
      }
    }
    return attributes.toString();
  }

  /** Data that can neither end an attribute nor begin one. */
  private static String inert(String data) {
    return Html.escape(data).replace("=", "&#61;").replaceAll("\\s", "&#32;");
  }

  /** Hides an address from harvesters that read the source, and needs no script. */
  private static String asEntities(String text) {
    return text.codePoints().mapToObj(c -> "&#" + c + ";").collect(Collectors.joining());
  }
}
