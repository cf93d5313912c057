package qfq.web.layout;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import qfq.app.AppStatus;
import qfq.config.Configuration;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.page.Page;
import qfq.page.PageCatalog;
import qfq.report.pdf.WebAssets;
import qfq.store.BrowserSession;
import qfq.store.Visitor;
import qfq.text.AdminFiles;
import qfq.text.Html;
import qfq.text.Urls;
import qfq.web.request.Exchange;

/** What surrounds every page: the head, the menu and the notices. */
@ApplicationScoped
public class Layout {
  /** A longer notice could not be read before it fades, so it stays. */
  private static final int BRIEF_NOTICE = 40;

  @Inject private Assets assets;
  @Inject private PageCatalog pages;
  @Inject private AppStatus status;
  @Inject private Configuration configuration;

  /** Everything up to the content. */
  public String open(Exchange exchange, String title, String slug) {
    return open(exchange, title, slug, List.of());
  }

  public String open(Exchange exchange, String title, String slug, List<String> pageAssets) {
    return "<!DOCTYPE html>\n<html lang=\"en\"><head>"
        + head(exchange, title, pageAssets)
        + "</head><body>"
        + top(exchange, slug, "");
  }

  /** Everything after the content. */
  public String close() {
    return bottom() + "</body></html>\n";
  }

  /** The content of the head, with further assets of this page. */
  public String head(Exchange exchange, String title, List<String> pageAssets) {
    String appTitle = exchange.settings().text(Setting.APP_TITLE);
    StringBuilder html = new StringBuilder(2048);
    html.append(
            "<meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"><title>")
        .append(Html.escape(title.equals(appTitle) ? title : title + " · " + appTitle))
        .append("</title><link rel=\"icon\" href=\"")
        .append(assets.url("/assets/icon.svg"))
        .append("\">");
    exchange
        .existingSession()
        .ifPresent(
            session ->
                html.append("<meta name=\"qfq-csrf\" content=\"")
                    .append(session.csrfToken())
                    .append("\">"));
    Stream.of(
            WebAssets.STYLES,
            exchange.visitor().isAdmin()
                ? List.of("/assets/css/admin.css", "/assets/js/admin.js")
                : List.<String>of(),
            List.of("/assets/js/page.js"),
            pageAssets)
        .flatMap(List::stream)
        .forEach(path -> include(html, path, assets.url(path), exchange));
    for (String own : List.of("/static/app.css", "/static/app.js")) {
      if (configuration
          .folders()
          .app()
          .filter(app -> app.resolve(own.substring(1)).toFile().isFile())
          .isPresent()) {
        include(html, own, exchange.base() + own, exchange);
      }
    }
    return html.toString();
  }

  public String tags(Exchange exchange, List<String> paths) {
    StringBuilder html = new StringBuilder();
    paths.forEach(path -> include(html, path, assets.url(path), exchange));
    return html.toString();
  }

  /** The menu, the notices and the start of the content. */
  public String top(Exchange exchange, String slug, String form) {
    Visitor visitor = exchange.visitor();
    StringBuilder html = new StringBuilder(2048);
    html.append(
            "<a class=\"visually-hidden-focusable\" href=\"#qfq-content\">Skip to the content</a>")
        .append(
            "<header class=\"qfq-header\"><div class=\"container\"><a class=\"qfq-brand\" href=\"")
        .append(exchange.base())
        .append("/\">")
        .append(Html.escape(exchange.settings().text(Setting.APP_TITLE)))
        .append("</a><nav class=\"qfq-menu\" aria-label=\"Main\">");
    for (Page page : pages.menuFor(visitor)) {
      html.append("<a href=\"")
          .append(exchange.location(slug).pageUrl(Urls.encode(page.slug())))
          .append(page.slug().equals(slug) ? "\" aria-current=\"page\">" : "\">")
          .append(Html.escape(page.header().title()))
          .append("</a>");
    }
    html.append("</nav>")
        .append(visitor.isAdmin() ? AdminMenu.links(exchange, slug, form) : "")
        .append(account(exchange, slug))
        .append("</div></header><main id=\"qfq-content\" class=\"container\">");
    if (visitor.isAdmin()) {
      html.append(AdminFiles.owns(slug) ? AdminMenu.of(exchange, slug) : "");
      appendWarnings(html, exchange.settings());
    }
    exchange
        .existingSession()
        .filter(unused -> !exchange.request().getMethod().equals("HEAD"))
        .flatMap(BrowserSession::takeNotice)
        .ifPresent(
            notice ->
                html.append("<div class=\"qfq-notice")
                    .append(notice.length() > BRIEF_NOTICE ? " qfq-lasting" : "")
                    .append("\" role=\"status\">")
                    .append(Html.escape(notice))
                    .append("</div>"));
    return html.toString();
  }

  public String bottom() {
    return "</main>";
  }

  /** Answers with a page whose one button posts back to the same URL. */
  public void sendQuestion(Exchange exchange, String question, String button, String hiddenFields)
      throws IOException {
    String form =
        "<form class=\"qfq-card qfq-confirm\" method=\"post\" action=\""
            + Html.encode(exchange.url())
            + "\"><h1>"
            + question
            + "</h1>"
            + csrfField(exchange)
            + hiddenFields
            + "<button class=\"btn btn-primary\">"
            + button
            + "</button></form>";
    exchange
        .beginPage(HttpServletResponse.SC_OK)
        .write(open(exchange, question, "") + form + close());
  }

  /** The hidden field that every built-in POST needs. */
  public static String csrfField(Exchange exchange) {
    return hiddenField(Exchange.CSRF, exchange.session().csrfToken());
  }

  public static String hiddenField(String name, String value) {
    return "<input type=\"hidden\" name=\"" + name + "\" value=\"" + Html.encode(value) + "\">";
  }

  private static String account(Exchange exchange, String slug) {
    if (!exchange.visitor().isSignedIn()) {
      String next = slug.isEmpty() ? "" : "?next=" + Urls.encode(exchange.url());
      return "<a class=\"qfq-account\" href=\""
          + exchange.base()
          + "/login"
          + next
          + "\">Sign in</a>";
    }
    return "<form class=\"qfq-account\" method=\"post\" action=\""
        + exchange.base()
        + "/logout\">"
        + csrfField(exchange)
        + "<span>"
        + Html.escape(exchange.visitor().name())
        + "</span><button>Sign out</button></form>";
  }

  private void appendWarnings(StringBuilder html, Settings settings) {
    if (settings.isOn(Setting.TRUST_STORED_TEXT)) {
      html.append(
          "<div class=\"alert alert-warning\">trustStoredText is on: stored text can act as SQL and as markup.</div>");
    }
    List<String> mistakes = status.mistakes();
    if (!mistakes.isEmpty()) {
      html.append(
              "<details class=\"alert alert-warning qfq-mistakes\"><summary>Mistakes in the app folder: ")
          .append(mistakes.size())
          .append("</summary>");
      mistakes.forEach(
          mistake -> html.append("<pre>").append(Html.encode(mistake)).append("</pre>"));
      html.append("</details>");
    }
  }

  private static void include(StringBuilder html, String path, String url, Exchange exchange) {
    if (path.endsWith(".css")) {
      html.append("<link rel=\"stylesheet\" href=\"").append(url).append("\">");
    } else {
      html.append(ReportAssets.isNeededEarly(path) ? "<script nonce=\"" : "<script defer nonce=\"")
          .append(exchange.nonce())
          .append("\" src=\"")
          .append(url)
          .append("\"></script>");
    }
  }
}
