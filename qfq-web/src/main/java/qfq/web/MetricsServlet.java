package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import qfq.account.CurrentAccounts;
import qfq.admin.MetricsPage;
import qfq.config.Configuration;
import qfq.endpoint.AuthorizationHeader;
import qfq.guard.Client;
import qfq.guard.Guard;
import qfq.metrics.NodeMetrics;
import qfq.metrics.PrometheusText;
import qfq.page.PageCatalog;
import qfq.sql.DatabaseAccess;
import qfq.sql.SqlSession;
import qfq.store.Visitor;
import qfq.text.Tokens;
import qfq.web.request.DelayedAnswer;
import qfq.web.request.Exchange;

/** The figures for Prometheus, for an admin or the bearer of {@code metricsToken}. */
@WebServlet(urlPatterns = "/metrics", asyncSupported = true)
public class MetricsServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient Configuration configuration;
  @Inject private transient NodeMetrics metrics;
  @Inject private transient DatabaseAccess database;
  @Inject private transient PageCatalog pages;
  @Inject private transient CurrentAccounts accounts;
  @Inject private transient Guard guard;

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    // An app may have had a page of this name before the route existed.
    if (token(request).isEmpty() && pages.find("metrics").isPresent()) {
      getServletContext()
          .getNamedDispatcher(PageServlet.class.getName())
          .forward(request, response);
    } else {
      super.service(request, response);
    }
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setContentType(PrometheusText.CONTENT_TYPE);
    response.setHeader("Cache-Control", "no-store");
    Optional<String> token = token(request);
    if (token.isPresent() ? isRight(token.get()) : isAdmin(request, response)) {
      try (SqlSession sql = database.openUnlogged()) {
        response.getWriter().write(MetricsPage.text(metrics.get(), sql));
      }
      return;
    }
    response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
    response.setHeader("WWW-Authenticate", "Bearer");
    response
        .getWriter()
        .write("Sign in as an admin, or send the setting metricsToken as a bearer token.\n");
    if (token.isPresent()) {
      Client client = new Client(request.getRemoteAddr(), request.isSecure());
      DelayedAnswer.hold(request, guard.reportWrongToken(client, "the metrics"));
    }
  }

  /** A proxy's Basic sign-in is no attempt at the token. */
  private static Optional<String> token(HttpServletRequest request) {
    return Optional.ofNullable(request.getHeader("Authorization"))
        .filter(header -> header.regionMatches(true, 0, "Bearer ", 0, "Bearer ".length()))
        .map(AuthorizationHeader::token);
  }

  private boolean isRight(String token) {
    return configuration
        .settings()
        .find("metricsToken")
        .filter(own -> Tokens.same(own, token))
        .isPresent();
  }

  private boolean isAdmin(HttpServletRequest request, HttpServletResponse response) {
    Visitor visitor = new Exchange(request, response, configuration.settings()).visitor();
    return visitor.isAdmin() && accounts.refresh(visitor).filter(Visitor::isAdmin).isPresent();
  }
}
