package qfq.web.form;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.Json;
import jakarta.json.JsonObjectBuilder;
import java.io.IOException;
import java.util.Map;
import java.util.function.Function;
import org.omnifaces.util.Faces;
import org.primefaces.PrimeFaces;
import qfq.error.QfqException;
import qfq.error.Refusal;
import qfq.form.definition.FormCatalog;
import qfq.form.key.Keys;
import qfq.form.language.Phrase;
import qfq.form.load.FormLoader;
import qfq.form.lock.Locks;
import qfq.form.record.FormCall;
import qfq.form.record.FormStores;
import qfq.form.record.Forward;
import qfq.form.save.FormSaver;
import qfq.form.save.InvalidSubmission;
import qfq.form.save.Submission;
import qfq.web.form.FormRequests.Posted;
import qfq.web.layout.Problem;
import qfq.web.layout.Problems;
import qfq.web.request.Exchange;

/**
 * Save and delete. An Ajax request gets only the outcome, so that the page keeps what was typed
 * whatever fails; without scripts, the form is drawn again with the same values.
 */
@Named
@RequestScoped
public class FormButtons {
  @Inject private FormPage formPage;
  @Inject private FormRequests requests;
  @Inject private FormCatalog forms;
  @Inject private FormLoader loader;
  @Inject private FormSaver saver;
  @Inject private Problems problems;

  private record Saved(String key, Forward forward) {}

  public void save() throws IOException {
    press("save", this::save);
  }

  public void delete() throws IOException {
    press("delete", this::delete);
  }

  private Forward save(Posted posted) {
    Exchange exchange = formPage.exchange();
    FormCall call = posted.call();
    FormTicket ticket = posted.ticket();
    Saved saved =
        saver.save(
            new Submission(
                call,
                posted.typed(),
                ticket.version(),
                FormRequests.tab(exchange),
                ticket.extras()),
            posted.visit(),
            open -> new Saved(open.key(), Forward.of(open)));
    exchange.session().leaveNotice(Phrase.SAVED.in(posted.visit()));
    boolean moves =
        !call.form().isMulti()
            && !saved.key.equals(call.key())
            && call.withKey(saved.key).isPermitted(exchange.visitor());
    return switch (saved.forward.kind()) {
      case STAY ->
          new Forward(
              Forward.Kind.STAY,
              moves ? ticket.urlFor(saved.key, exchange, posted.visit()) : exchange.url());
      case CLOSE -> closing(posted);
      case GO, REPLACE -> saved.forward;
    };
  }

  private Forward delete(Posted posted) {
    FormCall call = posted.call();
    Keys parameters = call.form().parameters();
    String other = parameters.text("extraDeleteForm");
    if (!other.isEmpty()) {
      call.requireAccess(posted.visit());
      call =
          new FormCall(
              forms.get(other, posted.visit(), parameters.source("extraDeleteForm").position()),
              call.key(),
              true);
    }
    saver.delete(call, posted.visit());
    Locks.release(FormRequests.tab(formPage.exchange()), posted.visit());
    formPage.exchange().session().leaveNotice(Phrase.DELETED.in(posted.visit()));
    return closing(posted);
  }

  private static Forward closing(Posted posted) {
    return new Forward(Forward.Kind.CLOSE, FormView.closeUrl(posted.ticket(), posted.visit()));
  }

  private void press(String button, Function<Posted, Forward> action) throws IOException {
    Exchange exchange = formPage.exchange();
    try {
      Forward next =
          requests.with(
              exchange,
              posted -> {
                if (!posted.call().form().showsButton(button)) {
                  throw new Refusal(
                      Refusal.Reason.FORBIDDEN, "This form does not offer to " + button + ".");
                }
                return action.apply(posted);
              });
      if (Faces.isAjaxRequest()) {
        answer(
            Json.createObjectBuilder().add("forward", next.kind().name()).add("next", next.url()));
      } else {
        exchange.redirect(next.url());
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
      requests.with(
          exchange,
          posted -> {
            // What was typed decides which fields show, as it did in the refused save.
            FormStores.fillUnchecked(posted.call().form(), posted.typed(), posted.visit());
            FormView view =
                FormView.of(
                    loader.load(posted.call(), posted.visit()),
                    posted.ticket(),
                    "",
                    new Refused(message, posted.typed(), errors),
                    exchange,
                    posted.visit());
            formPage.display(posted.page(), view);
            return view;
          });
      exchange.response().setStatus(problem.status());
    } catch (QfqException cannotBeDrawn) {
      problems.send(problem, exchange);
      Faces.responseComplete();
    }
  }

  private static void answer(JsonObjectBuilder outcome) {
    PrimeFaces.current().ajax().addCallbackParam("outcome", outcome.build().toString());
  }
}
