package qfq.text;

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

  private static final PolicyFactory DOCUMENT =
      new HtmlPolicyBuilder()
          .allowElements("a", "hr", "pre", "dl", "dt", "dd", "figure", "figcaption")
          .allowUrlProtocols("http", "https", "mailto", "tel")
          .allowAttributes("href", "target")
          .onElements("a")
          .toFactory()
          .and(INLINE)
          .and(Sanitizers.BLOCKS)
          .and(Sanitizers.TABLES);

  private RichText() {}

  /** Markup that fits inside a link or a button. */
  public static String inline(String html) {
    return html.indexOf('<') < 0 ? Html.escape(html) : INLINE.sanitize(html);
  }

  /** Stored rich text: paragraphs, lists, tables, links and images. */
  public static String document(String html) {
    return html.indexOf('<') < 0 ? Html.escape(html) : DOCUMENT.sanitize(html);
  }
}
