package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import qfq.account.Accounts;
import qfq.store.Visitor;
import qfq.text.Html;
import qfq.web.layout.Layout;
import qfq.web.request.Exchange;

/** Sign-in. */
@WebServlet("/login")
public class LoginServlet extends QfqServlet {
  private static final long serialVersionUID = 1L;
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
      <button class="btn btn-primary" type="submit">Sign in</button>
      </form>
      """;

  @Inject private transient Accounts accounts;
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
    Optional<Visitor> account =
        accounts.signIn(exchange.parameter("username"), exchange.parameter("password"));
    if (account.isEmpty()) {
      show(
          exchange, HttpServletResponse.SC_UNAUTHORIZED, "The user name or the password is wrong.");
      return;
    }
    exchange.signIn(account.get());
    exchange.redirect(next(exchange));
  }

  private void show(Exchange exchange, int status, String error) throws IOException {
    String extras =
        Layout.csrfField(exchange)
            + Layout.hiddenField("next", next(exchange))
            + (error.isEmpty()
                ? ""
                : "<div class=\"alert alert-danger\" role=\"alert\">" + error + "</div>");
    String form =
        FORM.formatted(exchange.base(), extras, Html.encode(exchange.parameter("username")));
    exchange.beginPage(status).write(layout.open(exchange, "Sign in", "") + form + layout.close());
  }

  private static String next(Exchange exchange) {
    return exchange.ownUrl(exchange.parameter("next"), exchange.base() + "/");
  }
}
