package qfq.web.form;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import qfq.form.load.LoadedForm;
import qfq.form.record.FormCall;
import qfq.page.Page;
import qfq.store.FormerSession;
import qfq.store.Sip;
import qfq.store.Visit;
import qfq.text.Urls;
import qfq.web.request.Exchange;

/**
 * What the server remembers of a form that it has sent. The browser holds only the token, so it can
 * change neither the form, nor the record, nor the SIP parameters.
 *
 * @param link the SIP that the page was opened with
 * @param former the session that loaded the form, if it has been resumed in another
 */
public record FormTicket(
    String slug,
    String form,
    String key,
    boolean chosenByServer,
    String version,
    Map<String, String> extras,
    Optional<Sip> link,
    Optional<FormerSession> former) {
  public static final String PARAMETER = "_form";

  static FormTicket of(Page page, LoadedForm loaded, Visit visit) {
    FormCall call = loaded.call();
    return new FormTicket(
        page.slug(),
        call.form().name(),
        call.key(),
        call.chosenByServer(),
        loaded.version(),
        loaded.extras(),
        visit.sip(),
        Optional.empty());
  }

  static FormTicket read(Sip sip) {
    Map<String, String> kept = sip.parameters();
    Optional<Sip> link =
        Optional.ofNullable(kept.get("link"))
            .map(
                token ->
                    new Sip(
                        token,
                        Sip.Purpose.LINK,
                        kept.getOrDefault("linkPage", ""),
                        Urls.parameters(kept.getOrDefault("parameters", ""))));
    return new FormTicket(
        sip.page(),
        kept.getOrDefault("form", ""),
        kept.getOrDefault("key", ""),
        kept.containsKey("chosenByServer"),
        kept.getOrDefault("version", ""),
        Urls.parameters(kept.getOrDefault("extras", "")),
        link,
        Optional.ofNullable(kept.get("former")).map(FormerSession::parse));
  }

  FormTicket from(FormerSession session) {
    return new FormTicket(
        slug, form, key, chosenByServer, version, extras, link, Optional.of(session));
  }

  /** Keeps the ticket in the session, and returns its token. */
  public String register(Visit visit) {
    return visit.createSip(Sip.Purpose.FORM, slug, parameters());
  }

  Map<String, String> parameters() {
    Map<String, String> kept =
        new TreeMap<>(
            Map.of("form", form, "key", key, "version", version, "extras", Urls.query(extras)));
    if (chosenByServer) {
      kept.put("chosenByServer", "");
    }
    link.ifPresent(
        sip ->
            kept.putAll(
                Map.of(
                    "link",
                    sip.token(),
                    "linkPage",
                    sip.page(),
                    "parameters",
                    Urls.query(sip.parameters()))));
    former.ifPresent(session -> kept.put("former", session.text()));
    return kept;
  }

  /** The URL of the same page and form, on another record. */
  String urlFor(String otherKey, Exchange exchange, Visit visit) {
    Map<String, String> hidden = new LinkedHashMap<>(link.map(Sip::parameters).orElse(Map.of()));
    hidden.put("form", form);
    hidden.put("r", otherKey);
    Map<String, String> visible = exchange.urlParameters();
    visible.remove("id");
    visible.replace("r", otherKey);
    visible.put("s", visit.createSip(Sip.Purpose.LINK, slug, hidden));
    return visit.location().pageUrl(slug) + "?" + Urls.query(visible);
  }
}
