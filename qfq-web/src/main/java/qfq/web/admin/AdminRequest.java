package qfq.web.admin;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import qfq.app.AppFile;
import qfq.app.Definitions;
import qfq.store.Visit;
import qfq.text.Html;
import qfq.text.Urls;
import qfq.web.layout.Layout;
import qfq.web.request.Exchange;

/** A request for a {@link Screen}, and the ways to answer it. */
public record AdminRequest(Exchange exchange, Visit visit, Layout layout) {
  String parameter(String name) {
    return exchange.parameter(name);
  }

  Definitions definitions() {
    return new Definitions(visit.sql());
  }

  /** The definition that the parameter {@code form} or {@code page} names. */
  AppFile file() {
    return exchange.request().getParameter("form") == null
        ? AppFile.page(parameter("page").strip())
        : AppFile.form(parameter("form").strip());
  }

  static String kindOf(AppFile file) {
    return file.kind() == AppFile.Kind.FORM ? "form" : "page";
  }

  /** The path below {@code /admin/} of a definition's source. */
  static String sourceOf(AppFile file) {
    return "source?" + kindOf(file) + "=" + Urls.encode(file.name());
  }

  String link(String adminPath, String classes, String text) {
    return "<a class=\"%s\" href=\"%s\">%s</a>"
        .formatted(classes, Html.encode(url(adminPath)), Html.encode(text));
  }

  /** The start tag of a form that posts to this screen, with its token. */
  String beginForm() {
    return "<form method=\"post\" action=\""
        + visit.location().pageUrl(visit.location().slug())
        + "\">"
        + Layout.csrfField(exchange);
  }

  static String heading(String title, String buttons) {
    return "<div class=\"qfq-admin-heading\"><h1>"
        + Html.encode(title)
        + "</h1>"
        + buttons
        + "</div>";
  }

  void send(String title, String content) throws IOException {
    send(HttpServletResponse.SC_OK, title, content, List.of());
  }

  void send(int status, String title, String content, List<String> assets) throws IOException {
    exchange
        .beginPage(status)
        .write(
            layout.open(exchange, title, visit.location().slug(), assets)
                + content
                + layout.close());
  }

  void redirect(String adminPath, String notice) {
    exchange.session().leaveNotice(notice);
    exchange.redirect(url(adminPath));
  }

  private String url(String adminPath) {
    return exchange.base() + "/admin/" + adminPath;
  }
}
