package qfq.web.form;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import qfq.store.BrowserSession;
import qfq.store.FormerSession;
import qfq.store.Sip;
import qfq.store.Visitor;
import qfq.text.Urls;

/**
 * The copy of a ticket that its page keeps, encrypted, for the case that the session ends.
 *
 * @param uid of the account that loaded the form; 0 for an anonymous visitor
 * @param csrfToken the one that the page was drawn with
 */
public record SealedTicket(
    FormTicket ticket, long uid, String username, String csrfToken, Instant drawn) {
  static SealedTicket of(FormTicket ticket, BrowserSession session) {
    return new SealedTicket(
        ticket.from(ticket.former().orElseGet(() -> FormerSession.of(session))),
        session.visitor().uid(),
        session.visitor().name(),
        session.csrfToken(),
        Instant.now());
  }

  static SealedTicket parse(String text) {
    Map<String, String> kept = Urls.parameters(text);
    return new SealedTicket(
        FormTicket.read(new Sip("", Sip.Purpose.FORM, kept.getOrDefault("slug", ""), kept)),
        Long.parseLong(kept.getOrDefault("uid", "")),
        kept.getOrDefault("username", ""),
        kept.getOrDefault("csrfToken", ""),
        Instant.parse(kept.getOrDefault("drawn", "")));
  }

  String text() {
    Map<String, String> kept = new HashMap<>(ticket.parameters());
    kept.put("slug", ticket.slug());
    kept.put("uid", String.valueOf(uid));
    kept.put("username", username);
    kept.put("csrfToken", csrfToken);
    kept.put("drawn", drawn.toString());
    return Urls.query(kept);
  }

  /** A link may have been offered to one account alone, even if it leads to a public page. */
  public boolean admits(Visitor visitor) {
    return uid == 0 || uid == visitor.uid();
  }
}
