package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Logger;
import qfq.account.CurrentAccounts;
import qfq.app.AppStatus;
import qfq.config.Configuration;
import qfq.config.Setting;
import qfq.error.OutputClosedException;
import qfq.error.Refusal;
import qfq.store.Visitor;
import qfq.web.layout.Problems;
import qfq.web.request.Exchange;

/** A route that answers with pages: it turns each failure into one. */
abstract class QfqServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient Configuration configuration;
  @Inject private transient AppStatus status;
  @Inject private transient Problems problems;
  @Inject private transient CurrentAccounts currentAccounts;

  abstract void get(Exchange exchange) throws IOException, ServletException;

  abstract void post(Exchange exchange) throws IOException, ServletException;

  /** Answers a HEAD as a GET. A route whose GET changes anything has to override this. */
  void head(Exchange exchange) throws IOException, ServletException {
    get(exchange);
  }

  /** For a route that does nothing but change something, and so has nothing to say to a HEAD. */
  static void refuseHead(Exchange exchange) {
    exchange.response().setHeader("Allow", "GET, POST");
    exchange.response().setStatus(HttpServletResponse.SC_METHOD_NOT_ALLOWED);
  }

  @Override
  protected final void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (!Set.of("GET", "HEAD", "POST").contains(request.getMethod())) {
      response.setHeader("Allow", "GET, HEAD, POST");
      response.setStatus(HttpServletResponse.SC_METHOD_NOT_ALLOWED);
      return;
    }
    Exchange exchange = new Exchange(request, response, configuration.settings());
    try {
      admit(exchange);
      followAccount(exchange);
      switch (request.getMethod()) {
        case "POST" -> post(exchange);
        case "HEAD" -> head(exchange);
        default -> get(exchange);
      }
    } catch (OutputClosedException gone) {
      Logger.getLogger("qfq").fine(gone.getMessage());
    } catch (RuntimeException | ServletException failure) {
      problems.send(problems.describe(failure, exchange), exchange);
    }
  }

  /** Whether another limit than {@code maxRequestBytes} holds, which the route checks. */
  boolean limitsBodyItself() {
    return false;
  }

  /** Signs the visitor in, and logs by what means. */
  final void signIn(Exchange exchange, Visitor account, String means) {
    exchange.signIn(account);
    configuration
        .log()
        .write(
            exchange.request().getRemoteAddr(),
            "-",
            "Signed in: " + account.name() + ", by " + means + ".");
  }

  private void followAccount(Exchange exchange) {
    if (!exchange.visitor().isSignedIn()) {
      return;
    }
    Optional<Visitor> current = currentAccounts.refresh(exchange.visitor());
    if (current.isPresent()) {
      exchange.session().update(current.get());
    } else {
      exchange.signOut();
      exchange
          .session()
          .leaveNotice("You were signed out, because your account is no longer enabled.");
    }
  }

  private void admit(Exchange exchange) {
    Optional<String> notReady = status.notReady();
    if (notReady.isPresent()) {
      throw new Refusal(Refusal.Reason.UNAVAILABLE, notReady.get());
    }
    HttpServletRequest request = exchange.request();
    int limit = exchange.settings().number(Setting.MAX_REQUEST_BYTES);
    if (request.getContentLengthLong() > limit && !limitsBodyItself()) {
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          "The request is larger than " + limit + " bytes, the setting maxRequestBytes.");
    }
    // The container would read such a body whole before its size could be checked. No browser sends
    // one.
    if (request.getContentLengthLong() < 0 && request.getHeader("Transfer-Encoding") != null) {
      throw new Refusal(Refusal.Reason.BAD_REQUEST, "The request has to state its length.");
    }
  }
}
