package qfq.web.form;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.Refusal;
import qfq.form.lock.Locks;
import qfq.sql.DatabaseAccess;
import qfq.sql.SqlSession;
import qfq.store.BrowserSession;
import qfq.store.Seal;
import qfq.web.form.FormRequests.Posted;
import qfq.web.request.Exchange;

/** Carries an open form over into a new session, after its own has ended. */
@ApplicationScoped
public class FormResumption {
  private static final String PARAMETER = "_resume";

  @Inject private DatabaseAccess database;
  @Inject private FormRequests requests;

  private volatile @Nullable Seal seal;

  /** What the page keeps. The server keeps nothing for it, so it outlasts a restart. */
  String sealed(FormTicket ticket, BrowserSession session, Settings settings) {
    return settings.number(Setting.FORM_RESUME_SECONDS) == 0
        ? ""
        : seal().close(SealedTicket.of(ticket, session).text());
  }

  /** The ticket that came with the request, if it is genuine and not too old. */
  public Optional<SealedTicket> find(Exchange exchange) {
    // Anyone can get the ticket of a public form, and must not make another's browser post it.
    String site =
        Objects.requireNonNullElse(exchange.request().getHeader("Sec-Fetch-Site"), "same-origin");
    if (!site.matches("same-origin|none") || exchange.parameter(PARAMETER).isEmpty()) {
      return Optional.empty();
    }
    Instant oldest =
        Instant.now().minusSeconds(exchange.settings().number(Setting.FORM_RESUME_SECONDS));
    return seal()
        .open(exchange.parameter(PARAMETER))
        .map(SealedTicket::parse)
        .filter(found -> found.drawn().isAfter(oldest));
  }

  /** Gives the session the form's link and lock, and runs work that must change no record. */
  public <T> T resume(SealedTicket sealed, Exchange exchange, Function<Posted, T> work) {
    if (!sealed.admits(exchange.visitor())) {
      throw new Refusal(Refusal.Reason.FORBIDDEN, "Another account has opened this form.");
    }
    return requests.with(
        exchange,
        sealed.ticket(),
        posted -> {
          posted.call().requireAccess(posted.visit());
          // The address of the page has its token, and is loaded again after the save.
          sealed.ticket().link().ifPresent(exchange.session().sips()::adopt);
          Locks.hold(FormRequests.tab(exchange), posted.visit());
          return work.apply(posted);
        });
  }

  private Seal seal() {
    Seal known = seal;
    if (known == null) {
      try (SqlSession sql = database.openUnlogged()) {
        known = Seal.named("forms", sql);
      }
      seal = known;
    }
    return known;
  }
}
