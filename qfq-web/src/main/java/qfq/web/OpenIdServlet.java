package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpSession;
import java.util.Objects;
import qfq.account.OpenIdSignIn;
import qfq.config.Setting;
import qfq.error.Refusal;
import qfq.text.Tokens;
import qfq.web.request.Exchange;

/** Sends the browser to the identity provider, and receives it back. */
@WebServlet({OpenIdServlet.ROUTE, OpenIdServlet.CALLBACK})
public class OpenIdServlet extends QfqServlet {
  static final String ROUTE = "/login/oidc";
  static final String CALLBACK = ROUTE + "/callback";

  private static final long serialVersionUID = 1L;
  private static final String PENDING = OpenIdSignIn.Pending.class.getName();

  @Inject private transient OpenIdSignIn openId;

  @Override
  void get(Exchange exchange) {
    if (exchange.request().getServletPath().equals(CALLBACK)) {
      finish(exchange);
      return;
    }
    OpenIdSignIn.Pending pending =
        new OpenIdSignIn.Pending(
            callback(exchange), exchange.ownUrl(exchange.parameter("next"), exchange.base() + "/"));
    String url = openId.begin(pending);
    exchange.session();
    exchange.request().getSession().setAttribute(PENDING, pending);
    exchange.redirect(url);
  }

  @Override
  void head(Exchange exchange) {
    refuseHead(exchange);
  }

  @Override
  void post(Exchange exchange) {
    get(exchange);
  }

  private void finish(Exchange exchange) {
    HttpSession http = exchange.request().getSession(false);
    if (http == null
        || !(http.getAttribute(PENDING) instanceof OpenIdSignIn.Pending pending)
        || !Tokens.same(pending.state(), exchange.parameter("state"))) {
      throw new Refusal(
          Refusal.Reason.EXPIRED,
          "This sign-in has expired, or it was begun in another browser. Please sign in again.");
    }
    http.removeAttribute(PENDING);
    if (exchange.parameter("code").isBlank()) {
      throw new Refusal(Refusal.Reason.FORBIDDEN, "The identity provider did not sign you in.");
    }
    signIn(exchange, openId.finish(pending, exchange.parameter("code")), "OpenID Connect");
    exchange.redirect(pending.next());
  }

  /** A false Host header gains nothing: the provider takes only the URLs that are registered. */
  private static String callback(Exchange exchange) {
    String chosen = exchange.settings().text(Setting.OIDC_REDIRECT_URL);
    String host = Objects.requireNonNullElse(exchange.request().getHeader("Host"), "");
    if (chosen.isEmpty() && !host.matches("[\\w.:\\[\\]-]+")) {
      throw new Refusal(Refusal.Reason.BAD_REQUEST, "The request names no host.");
    }
    return chosen.isEmpty()
        ? exchange.request().getScheme() + "://" + host + exchange.base() + CALLBACK
        : chosen;
  }
}
