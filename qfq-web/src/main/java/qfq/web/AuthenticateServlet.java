package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import java.util.Optional;
import java.util.regex.Pattern;
import qfq.account.Accounts;
import qfq.account.AuthenticationLink;
import qfq.config.Setting;
import qfq.error.Refusal;
import qfq.page.Page;
import qfq.page.PageCatalog;
import qfq.page.Visits;
import qfq.store.BrowserSession;
import qfq.store.Sip;
import qfq.store.Visit;
import qfq.store.Visitor;
import qfq.web.request.ClientStore;
import qfq.web.request.Exchange;

/** The target of {@code _authenticate}. The SIP is its own CSRF token: no other site knows it. */
@WebServlet(AuthenticationLink.ROUTE)
public class AuthenticateServlet extends QfqServlet {
  private static final long serialVersionUID = 1L;
  private static final Pattern SIP_IN_URL =
      Pattern.compile("(?<=[?&]s=)[0-9a-z]{" + Sip.LENGTH + "}");

  @Inject private transient PageCatalog pages;
  @Inject private transient Visits visits;
  @Inject private transient Accounts accounts;

  @Override
  void get(Exchange exchange) {
    BrowserSession before = exchange.session();
    Sip sip = exchange.sip(Sip.Purpose.AUTHENTICATE, exchange.parameter("s"));
    AuthenticationLink link =
        AuthenticationLink.take(sip, before)
            .orElseThrow(
                () ->
                    new Refusal(
                        Refusal.Reason.EXPIRED, "This link has been used. It works only once."));
    Page page = pages.get(sip.page());
    Optional<Long> uid;
    try (Visit visit =
        visits.open(
            Optional.of(page),
            before,
            exchange.location(page.slug()),
            new ClientStore(exchange.request()),
            Optional.empty())) {
      uid = link.authentication().apply(visit);
    }
    Visitor account =
        uid.flatMap(accounts::enter)
            .orElseThrow(
                () -> new Refusal(Refusal.Reason.FORBIDDEN, "This account is not enabled."));
    signIn(
        exchange,
        account,
        "the page "
            + page.slug()
            + (before.visitor().isSignedIn() ? ", from " + before.visitor().name() : ""));
    exchange.redirect(
        link.target().isEmpty()
            ? exchange.base() + "/"
            : withOwnSip(link.target(), before, exchange));
  }

  @Override
  void head(Exchange exchange) {
    refuseHead(exchange);
  }

  @Override
  void post(Exchange exchange) {
    get(exchange);
  }

  /** A change of account drops all SIPs, but the target's was made for the new account. */
  private static String withOwnSip(String target, BrowserSession before, Exchange exchange) {
    int limit = exchange.settings().number(Setting.MAX_SIPS_PER_SESSION);
    return SIP_IN_URL
        .matcher(target)
        .replaceFirst(
            token ->
                before
                    .sips()
                    .find(Sip.Purpose.LINK, token.group())
                    .map(
                        sip ->
                            exchange
                                .session()
                                .sips()
                                .register(sip.purpose(), sip.page(), sip.parameters(), limit))
                    .orElse(token.group()));
  }
}
