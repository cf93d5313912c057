package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;
import qfq.web.layout.Layout;
import qfq.web.request.Exchange;

/** Sign-out, which ends the session with its SIPs and store U. */
@WebServlet("/logout")
public class LogoutServlet extends QfqServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient Layout layout;

  @Override
  void get(Exchange exchange) throws IOException {
    layout.sendQuestion(exchange, "Sign out?", "Sign out", "");
  }

  @Override
  void post(Exchange exchange) {
    if (exchange.visitor().isSignedIn()) {
      exchange.requireCsrfToken();
      exchange.signOut();
    }
    exchange.redirect(exchange.base() + "/");
  }
}
