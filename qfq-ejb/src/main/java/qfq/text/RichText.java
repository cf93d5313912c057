package qfq.text;

import java.util.List;
import java.util.regex.Pattern;
import org.owasp.html.CssSchema;
import org.owasp.html.HtmlPolicyBuilder;
import org.owasp.html.PolicyFactory;
import org.owasp.html.Sanitizers;

/** Lets harmless markup through and drops the rest. */
public final class RichText {
  private static final PolicyFactory INLINE =
      new HtmlPolicyBuilder()
          .allowCommonInlineFormattingElements()
          .allowElements("small", "mark", "abbr", "kbd", "div", "p")
          .allowWithoutAttributes("span")
          .allowAttributes("class", "title", "aria-hidden", "aria-label")
          .globally()
          .toFactory()
          .and(Sanitizers.IMAGES)
          .and(Sanitizers.STYLES);

  private static final Pattern PICTURE =
      Pattern.compile("data:image/(png|jpeg|gif|webp|avif|bmp);base64,[A-Za-z0-9+/]*+=*+");
  private static final Pattern DATA_URL = Pattern.compile("(?i)[\\x00-\\x20]*+data:");
  // An id becomes a global of the page's scripts, so it must not be one that they look for.
  private static final Pattern ID =
      Pattern.compile(
          "(?!(?i:qfq)|(tinymce|tinyMCE|jQuery|PrimeFaces|Chart|CodeMirror)$)\\p{L}[\\p{L}\\w.-]*+");
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,9}");
  private static final Pattern LENGTH = Pattern.compile("[0-9]{1,5}(\\.[0-9]+)?(%|px)?");
  private static final Pattern WORD = Pattern.compile("#?[\\w-]+");
  private static final String[] TABLE_PARTS =
      "table caption colgroup col thead tbody tfoot tr th td".split(" ", -1);

  private static final PolicyFactory DOCUMENT =
      new HtmlPolicyBuilder()
          .allowCommonInlineFormattingElements()
          .allowCommonBlockElements()
          .allowElements(TABLE_PARTS)
          .allowElements("a", "img", "hr", "pre", "dl", "dt", "dd", "figure", "figcaption")
          .allowElements("small", "mark", "abbr", "kbd", "samp", "var", "cite", "dfn", "q", "wbr")
          .allowElements("address", "details", "summary", "section", "article", "aside")
          .allowWithoutAttributes("span")
          .allowStyling(
              CssSchema.union(
                  CssSchema.DEFAULT,
                  CssSchema.withProperties(List.of("float", "clear", "display"))))
          .allowUrlProtocols("http", "https", "mailto", "tel", "data")
          .allowAttributes("class", "title", "aria-hidden", "aria-label")
          .globally()
          .allowAttributes("id")
          .matching(ID)
          .globally()
          .allowAttributes("dir", "lang", "align")
          .matching(WORD)
          .globally()
          .allowAttributes("href")
          .matching((element, name, url) -> DATA_URL.matcher(url).lookingAt() ? null : url)
          .onElements("a")
          .allowAttributes("target")
          .onElements("a")
          .allowAttributes("name")
          .matching(ID)
          .onElements("a")
          .allowAttributes("src")
          .matching((element, name, url) -> isPictureSource(url) ? url : null)
          .onElements("img")
          .allowAttributes("alt")
          .onElements("img")
          .allowAttributes("width", "height", "border")
          .matching(LENGTH)
          .onElements("img")
          .allowAttributes("width", "height", "border", "cellpadding", "cellspacing")
          .matching(LENGTH)
          .onElements(TABLE_PARTS)
          .allowAttributes("colspan", "rowspan", "span")
          .matching(NUMBER)
          .onElements(TABLE_PARTS)
          .allowAttributes("scope", "valign", "bgcolor")
          .matching(WORD)
          .onElements(TABLE_PARTS)
          .allowAttributes("summary", "headers")
          .onElements(TABLE_PARTS)
          .allowAttributes("start", "value")
          .matching(NUMBER)
          .onElements("ol", "li")
          .allowAttributes("type", "reversed")
          .onElements("ol", "ul", "li")
          .allowAttributes("open")
          .onElements("details")
          .allowAttributes("color", "face", "size")
          .onElements("font")
          .toFactory();

  private RichText() {}

  /** Markup that fits inside a link or a button. */
  public static String inline(String html) {
    return html.indexOf('<') < 0 ? Html.escape(html) : INLINE.sanitize(html);
  }

  /** Stored rich text: paragraphs, lists, tables, links and images. */
  public static String document(String html) {
    return html.indexOf('<') < 0 ? Html.escape(html) : DOCUMENT.sanitize(html);
  }

  /** A pasted picture is part of the text. An SVG is not taken, because it can hold scripts. */
  private static boolean isPictureSource(String url) {
    return DATA_URL.matcher(url).lookingAt()
        ? PICTURE.matcher(url).matches()
        : !url.matches("(?is)\\s*(mailto|tel):.*");
  }
}
