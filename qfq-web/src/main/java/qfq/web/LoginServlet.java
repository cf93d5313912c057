package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import qfq.account.OpenIdSignIn;
import qfq.account.PasswordSignIn;
import qfq.config.Setting;
import qfq.error.Refusal;
import qfq.guard.Guard;
import qfq.store.Visitor;
import qfq.text.Html;
import qfq.text.Urls;
import qfq.web.layout.Layout;
import qfq.web.layout.Problem;
import qfq.web.layout.Problems;
import qfq.web.request.DelayedAnswer;
import qfq.web.request.Exchange;

/** Sign-in. */
@WebServlet(urlPatterns = "/login", asyncSupported = true)
public class LoginServlet extends QfqServlet {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_NAME = 255;
  private static final String FORM =
      """
      <form class="qfq-card qfq-login" method="post" action="%s/login">
      <h1>Sign in</h1>%s
      <label class="form-label" for="username">User name</label>
      <input class="form-control" id="username" name="username" value="%s" autocomplete="username" \
      autocapitalize="none" required autofocus>
      <label class="form-label" for="password">Password</label>
      <input class="form-control" id="password" name="password" type="password" \
      autocomplete="current-password" required>
      <button class="btn btn-primary" type="submit">Sign in</button>%s
      </form>
      """;

  @Inject private transient PasswordSignIn passwords;
  @Inject private transient Guard guard;
  @Inject private transient Problems problems;
  @Inject private transient Layout layout;

  @Override
  void get(Exchange exchange) throws IOException {
    show(exchange, HttpServletResponse.SC_OK, "");
  }

  @Override
  void post(Exchange exchange) throws IOException {
    if (!exchange.hasCsrfToken()) {
      show(exchange, HttpServletResponse.SC_FORBIDDEN, "This page had expired. Please try again.");
      return;
    }
    exchange.response().setBufferSize(DelayedAnswer.BUFFER_BYTES);
    try {
      Optional<Visitor> account =
          passwords.attempt(
              exchange.parameter("username"),
              exchange.parameter("password"),
              exchange.request().getRemoteAddr());
      if (account.isPresent()) {
        signIn(exchange, account.get(), "password");
        exchange.redirect(next(exchange));
        return;
      }
      show(
          exchange, HttpServletResponse.SC_UNAUTHORIZED, "The user name or the password is wrong.");
    } catch (Refusal refusal) {
      Problem problem = problems.describe(refusal, exchange);
      show(exchange, problem.status(), problem.message());
    }
    DelayedAnswer.hold(exchange.request(), guard.failedAuthDelay());
  }

  private void show(Exchange exchange, int status, String error) throws IOException {
    String extras =
        Layout.csrfField(exchange)
            + Layout.hiddenField("next", next(exchange))
            + (error.isEmpty()
                ? ""
                : "<div class=\"alert alert-danger\" role=\"alert\">"
                    + Html.encode(error)
                    + "</div>");
    String username = exchange.parameter("username");
    String form =
        FORM.formatted(
            exchange.base(),
            extras,
            username.length() > LONGEST_NAME ? "" : Html.encode(username),
            singleSignOn(exchange));
    exchange.beginPage(status).write(layout.open(exchange, "Sign in", "") + form + layout.close());
  }

  private static String singleSignOn(Exchange exchange) {
    if (!OpenIdSignIn.isOn(exchange.settings())) {
      return "";
    }
    return "<a class=\"btn btn-default\" href=\"%s%s?next=%s\">%s</a>"
        .formatted(
            exchange.base(),
            OpenIdServlet.ROUTE,
            Urls.encode(next(exchange)),
            Html.escape(exchange.settings().text(Setting.OIDC_LABEL)));
  }

  private static String next(Exchange exchange) {
    return exchange.ownUrl(exchange.parameter("next"), exchange.base() + "/");
  }
}
