package qfq.web.form;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import qfq.form.load.LoadedForm;
import qfq.form.record.FormCall;
import qfq.page.Page;
import qfq.store.Sip;
import qfq.store.Visit;
import qfq.text.Urls;
import qfq.web.request.Exchange;

/**
 * What the server remembers of a form that it has sent. The browser holds only the token, so it can
 * change neither the form, nor the record, nor the SIP parameters.
 *
 * @param link the SIP that the page was opened with
 */
public record FormTicket(
    String slug,
    String form,
    String key,
    boolean chosenByServer,
    String version,
    Map<String, String> extras,
    Optional<Sip> link) {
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
        visit.sip());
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
                        sip.page(),
                        Urls.parameters(kept.getOrDefault("parameters", ""))));
    return new FormTicket(
        sip.page(),
        kept.getOrDefault("form", ""),
        kept.getOrDefault("key", ""),
        kept.containsKey("chosenByServer"),
        kept.getOrDefault("version", ""),
        Urls.parameters(kept.getOrDefault("extras", "")),
        link);
  }

  String register(Visit visit) {
    Map<String, String> kept =
        new TreeMap<>(
            Map.of("form", form, "key", key, "version", version, "extras", Urls.query(extras)));
    if (chosenByServer) {
      kept.put("chosenByServer", "");
    }
    link.ifPresent(
        sip ->
            kept.putAll(Map.of("link", sip.token(), "parameters", Urls.query(sip.parameters()))));
    return visit.createSip(Sip.Purpose.FORM, slug, kept);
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
