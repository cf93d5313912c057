package qfq.web.form;

import java.util.List;
import java.util.Map;
import qfq.form.definition.Form;
import qfq.form.load.LoadedForm;
import qfq.form.record.FormCall;
import qfq.store.Visit;
import qfq.web.request.Exchange;

/**
 * All that the form's view draws. Texts are markup.
 *
 * @param newUrl empty if there is no button for a new record
 * @param message plain text, above the fields
 */
public record FormView(
    String title,
    String name,
    List<FieldView> fields,
    String ticket,
    boolean canSave,
    boolean canDelete,
    String newUrl,
    String closeUrl,
    String report,
    String message) {

  /** For a postback: nothing but the buttons, one of which has been pressed. */
  static final FormView BUTTONS = new FormView("", "", List.of(), "", true, true, "", "", "", "");

  static FormView of(
      LoadedForm loaded, FormTicket ticket, String report, Exchange exchange, Visit visit) {
    FormCall call = loaded.call();
    Form form = call.form();
    boolean offersNew =
        form.showsButton("new")
            && !call.isNew()
            && call.withKey("0").isPermitted(visit.visitor())
            && call.chosenByServer();
    return new FormView(
        loaded.title(),
        form.name(),
        loaded.fields().stream().map(field -> new FieldView(field, "")).toList(),
        ticket.register(visit),
        form.showsButton("save"),
        form.showsButton("delete") && !call.isNew(),
        offersNew ? ticket.urlFor("0", exchange, visit) : "",
        form.showsButton("close") ? closeUrl(ticket, visit) : "",
        report,
        "");
  }

  /** Where to go if the browser has no page to go back to. */
  static String closeUrl(FormTicket ticket, Visit visit) {
    boolean formCameBySip =
        ticket.link().filter(sip -> sip.parameters().containsKey("form")).isPresent();
    return visit.location().pageUrl(formCameBySip ? ticket.slug() : "");
  }

  /** The same form after a refused save: it keeps what was typed. */
  FormView refused(
      Map<String, List<String>> typed, Map<String, String> fieldErrors, String reason) {
    List<FieldView> kept =
        fields.stream()
            .map(FieldView::field)
            .map(
                field ->
                    field.mode().isWritable() && typed.containsKey(field.name())
                        ? field.showing(typed.get(field.name()))
                        : field)
            .map(field -> new FieldView(field, fieldErrors.getOrDefault(field.name(), "")))
            .toList();
    return new FormView(
        title, name, kept, ticket, canSave, canDelete, newUrl, closeUrl, report, reason);
  }
}
