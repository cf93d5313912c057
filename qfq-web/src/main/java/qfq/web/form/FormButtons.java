package qfq.web.form;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.Json;
import jakarta.json.JsonObjectBuilder;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.omnifaces.util.Faces;
import org.primefaces.PrimeFaces;
import qfq.error.Position;
import qfq.error.QfqException;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.form.definition.FormCatalog;
import qfq.form.element.Element;
import qfq.form.load.FormLoader;
import qfq.form.record.FormCall;
import qfq.form.save.FormSaver;
import qfq.form.save.InvalidSubmission;
import qfq.form.save.Submission;
import qfq.page.Page;
import qfq.page.PageCatalog;
import qfq.page.Visits;
import qfq.store.Sip;
import qfq.store.Visit;
import qfq.web.layout.Problem;
import qfq.web.layout.Problems;
import qfq.web.request.ClientStore;
import qfq.web.request.Exchange;

/**
 * Save and delete. An Ajax request gets only the outcome, so that the page keeps what was typed
 * whatever fails; without scripts, the form is drawn again with the same values.
 */
@Named
@RequestScoped
public class FormButtons {
  @Inject private FormPage formPage;
  @Inject private PageCatalog pages;
  @Inject private FormCatalog forms;
  @Inject private Visits visits;
  @Inject private FormLoader loader;
  @Inject private FormSaver saver;
  @Inject private Problems problems;

  /** The form that was posted, with access to it checked again. */
  private record Posted(FormTicket ticket, Page page, FormCall call, Visit visit) {}

  public void save() throws IOException {
    press("save", this::save);
  }

  public void delete() throws IOException {
    press("delete", this::delete);
  }

  private String save(Posted posted) {
    Exchange exchange = formPage.exchange();
    FormCall call = posted.call();
    String key =
        saver.save(
            new Submission(call, typed(call.form()), posted.ticket().version()), posted.visit());
    exchange.session().leaveNotice("Saved.");
    boolean moves = !key.equals(call.key()) && call.withKey(key).isPermitted(exchange.visitor());
    return moves ? posted.ticket().urlFor(key, exchange, posted.visit()) : exchange.url();
  }

  private String delete(Posted posted) {
    saver.delete(posted.call(), posted.visit());
    formPage.exchange().session().leaveNotice("Deleted.");
    return FormView.closeUrl(posted.ticket(), posted.visit());
  }

  private void press(String button, Function<Posted, String> action) throws IOException {
    Exchange exchange = formPage.exchange();
    try {
      String next =
          withPosted(
              posted -> {
                if (!posted.call().form().showsButton(button)) {
                  throw new Refusal(
                      Refusal.Reason.FORBIDDEN, "This form does not offer to " + button + ".");
                }
                return action.apply(posted);
              });
      if (Faces.isAjaxRequest()) {
        answer(Json.createObjectBuilder().add("done", button).add("next", next));
      } else {
        exchange.redirect(next);
        Faces.responseComplete();
      }
    } catch (RuntimeException failure) {
      refuse(
          problems.describe(failure, exchange),
          failure instanceof InvalidSubmission invalid ? invalid.errors() : Map.of());
    }
  }

  private void refuse(Problem problem, Map<String, String> errors) throws IOException {
    Exchange exchange = formPage.exchange();
    String message = (problem.message() + "\n" + problem.detail()).strip();
    if (Faces.isAjaxRequest()) {
      JsonObjectBuilder byField = Json.createObjectBuilder();
      errors.forEach(byField::add);
      answer(Json.createObjectBuilder().add("message", message).add("errors", byField));
      return;
    }
    try {
      withPosted(
          posted -> {
            FormView view =
                FormView.of(
                    loader.load(posted.call(), posted.visit()),
                    posted.ticket(),
                    "",
                    exchange,
                    posted.visit());
            formPage.display(
                posted.page(), view.refused(typed(posted.call().form()), errors, message));
            return view;
          });
      exchange.response().setStatus(problem.status());
    } catch (QfqException cannotBeDrawn) {
      problems.send(problem, exchange);
      Faces.responseComplete();
    }
  }

  private <T> T withPosted(Function<Posted, T> work) {
    Exchange exchange = formPage.exchange();
    exchange.requireCsrfToken();
    FormTicket ticket =
        FormTicket.read(exchange.sip(Sip.Purpose.FORM, exchange.parameter(FormTicket.PARAMETER)));
    Page page = pages.get(ticket.slug());
    try (Visit visit =
        visits.open(
            Optional.of(page),
            exchange.session(),
            exchange.location(page.slug()),
            new ClientStore(exchange.request()),
            ticket.link())) {
      Form form = forms.get(ticket.form(), visit, Position.of(Page.pathOf(page.slug())));
      return work.apply(
          new Posted(
              ticket, page, new FormCall(form, ticket.key(), ticket.chosenByServer()), visit));
    }
  }

  /** The fields of the body. A parameter of the URL comes before them, and is not one of them. */
  private Map<String, List<String>> typed(Form form) {
    Exchange exchange = formPage.exchange();
    Set<String> inUrl = exchange.urlParameters().keySet();
    Map<String, List<String>> typed = new HashMap<>();
    for (Element element : form.elements()) {
      String[] values = exchange.request().getParameterValues(element.name());
      int first = inUrl.contains(element.name()) ? 1 : 0;
      if (values != null && values.length > first) {
        typed.put(element.name(), List.of(values).subList(first, values.length));
      }
    }
    return typed;
  }

  private static void answer(JsonObjectBuilder outcome) {
    PrimeFaces.current().ajax().addCallbackParam("outcome", outcome.build().toString());
  }
}
