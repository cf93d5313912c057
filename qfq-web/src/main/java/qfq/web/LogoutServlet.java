package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;
import qfq.form.lock.Locks;
import qfq.page.Visits;
import qfq.store.Visit;
import qfq.web.layout.Layout;
import qfq.web.request.Exchange;

/** Sign-out, which ends the session with its SIPs, its locks and store U. */
@WebServlet("/logout")
public class LogoutServlet extends QfqServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient Layout layout;
  @Inject private transient Visits visits;

  @Override
  void get(Exchange exchange) throws IOException {
    layout.sendQuestion(exchange, "Sign out?", "Sign out", "");
  }

  @Override
  void post(Exchange exchange) {
    if (exchange.visitor().isSignedIn()) {
      exchange.requireCsrfToken();
      String session = exchange.session().publicId();
      exchange.signOut();
      try (Visit visit = visits.internal()) {
        Locks.releaseAll(session, visit);
      }
    }
    exchange.redirect(exchange.base() + "/");
  }
}
