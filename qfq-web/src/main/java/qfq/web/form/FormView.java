package qfq.web.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qfq.form.language.Phrase;
import qfq.form.load.LoadedForm;
import qfq.form.load.Look;
import qfq.form.record.FormCall;
import qfq.store.Sip;
import qfq.store.Visit;
import qfq.text.Tokens;
import qfq.text.Urls;
import qfq.web.request.Exchange;

/**
 * All that the form's view draws. Texts are markup.
 *
 * @param samples one field for each composite that is needed
 * @param assets the paths of its scripts and style sheets
 * @param tail the markup after the last input
 * @param tab names this drawing of the form
 * @param newUrl empty if there is no button for a new record
 * @param message plain text, above the fields
 * @param options for the scripts, as the parameters of a URL
 */
public record FormView(
    Look look,
    String name,
    List<FieldView> fields,
    List<FieldView> samples,
    List<String> assets,
    String tail,
    String ticket,
    String tab,
    String newUrl,
    String closeUrl,
    String report,
    String message,
    String options) {
  private static final List<Phrase> SCRIPT_PHRASES =
      List.of(
          Phrase.DELETED,
          Phrase.SESSION_ENDED,
          Phrase.SIGN_IN,
          Phrase.USER_NAME,
          Phrase.PASSWORD,
          Phrase.SIGN_IN_ELSEWHERE,
          Phrase.PRESS_AGAIN,
          Phrase.TOO_OLD);
  private static final Look.Button PRESSABLE = new Look.Button(true, "", "", "", "");

  /** For a postback: nothing but the buttons, one of which has been pressed. */
  static final FormView BUTTONS =
      new FormView(
          new Look(
              "",
              "en",
              Map.of(),
              Map.of("save", PRESSABLE, "submit", PRESSABLE, "delete", PRESSABLE),
              Map.of()),
          "",
          List.of(),
          List.of(),
          List.of(),
          "",
          "",
          "",
          "",
          "",
          "",
          "",
          "");

  static FormView of(
      LoadedForm loaded,
      FormTicket ticket,
      String report,
      Refused refused,
      Exchange exchange,
      Visit visit) {
    FormCall call = loaded.call();
    boolean offersNew =
        loaded.look().shows("new")
            && call.withKey("0").isPermitted(visit.visitor())
            && call.chosenByServer();
    FieldMarkup markup = new FieldMarkup(loaded, refused);
    Map<String, FieldView> samples = new LinkedHashMap<>();
    markup.views().forEach(field -> samples.putIfAbsent(field.compositeKey(), field));
    String tab =
        refused.message().isEmpty() ? Tokens.lowerCase(Sip.LENGTH) : FormRequests.tab(exchange);
    return new FormView(
        loaded.look(),
        call.form().name(),
        markup.views(),
        List.copyOf(samples.values()),
        FormAssets.of(loaded, markup, report),
        markup.tail(),
        ticket.register(visit),
        tab,
        offersNew ? ticket.urlFor("0", exchange, visit) : "",
        loaded.look().shows("close") ? closeUrl(ticket, visit) : "",
        report,
        refused.message(),
        options(loaded.look(), visit));
  }

  /** Where to go if the browser has no page to go back to. */
  static String closeUrl(FormTicket ticket, Visit visit) {
    boolean formCameBySip =
        ticket.link().filter(sip -> sip.parameters().containsKey("form")).isPresent();
    return visit.location().pageUrl(formCameBySip ? ticket.slug() : "");
  }

  private static String options(Look look, Visit visit) {
    Map<String, String> options = new LinkedHashMap<>(look.options());
    SCRIPT_PHRASES.forEach(phrase -> options.put(phrase.name(), phrase.in(visit, "%s")));
    return Urls.query(options);
  }
}
