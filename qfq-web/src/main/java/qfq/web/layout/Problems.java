package qfq.web.layout;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import qfq.config.Configuration;
import qfq.error.QfqException;
import qfq.error.Refusal;
import qfq.sql.Outage;
import qfq.text.Html;
import qfq.text.Urls;
import qfq.web.request.Exchange;
import qfq.web.request.Transfer;

/** Logs failures and tells the visitor of them. */
@ApplicationScoped
public class Problems {
  @Inject private Configuration configuration;
  @Inject private Layout layout;

  public Problem describe(Exception thrown, Exchange exchange) {
    Throwable failure = Outage.explain(thrown);
    if (failure instanceof Refusal refusal && refusal.getCause() == null) {
      return new Problem(refusal.reason().status(), String.valueOf(refusal.getMessage()), "");
    }
    String reference =
        configuration
            .log()
            .failure(exchange.request().getRemoteAddr(), failure, exchange.secrets());
    boolean admin = exchange.visitor().isAdmin();
    if (failure instanceof Refusal refusal) {
      return new Problem(
          refusal.reason().status(),
          refusal.getMessage() + " Reference: " + reference,
          admin ? String.valueOf(refusal.getCause()) : "");
    }
    String detail =
        failure instanceof QfqException ? String.valueOf(failure.getMessage()) : failure.toString();
    return new Problem(
        500,
        "The application has a fault here. If you report it, please give the reference "
            + reference
            + ".",
        admin ? detail : "");
  }

  /**
   * Answers with a page of its own, or breaks off an answer that is on its way, a page after a box.
   */
  public void send(Problem problem, Exchange exchange) throws IOException {
    HttpServletResponse response = exchange.response();
    if (response.isCommitted()) {
      try {
        if (String.valueOf(response.getContentType()).startsWith("text/html")
            && !response.containsHeader("Content-Disposition")) {
          response.getWriter().append(box(problem, exchange)).flush();
        }
      } finally {
        Transfer.breakOff(exchange.request());
      }
      return;
    }
    response.resetBuffer();
    if (problem.status() == Refusal.Reason.SIGN_IN_NEEDED.status()) {
      exchange.redirect(exchange.base() + "/login?next=" + Urls.encode(exchange.url()));
      return;
    }
    exchange
        .beginPage(problem.status())
        .write(
            layout.open(exchange, problem.heading(), "") + box(problem, exchange) + layout.close());
  }

  private static String box(Problem problem, Exchange exchange) {
    return "<section class=\"qfq-card qfq-problem\" role=\"alert\"><h1>"
        + problem.heading()
        + "</h1><p>"
        + Html.escape(problem.message())
        + "</p>"
        + (problem.detail().isEmpty()
            ? ""
            : "<pre>" + Html.encode(problem.detail()).replace("&quot;", "\"") + "</pre>")
        + "<a class=\"btn btn-primary\" href=\""
        + exchange.base()
        + "/\">Go to the start page</a></section>";
  }
}
