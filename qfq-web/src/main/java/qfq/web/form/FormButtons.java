package qfq.web.form;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.Json;
import jakarta.json.JsonObjectBuilder;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.omnifaces.util.Faces;
import org.primefaces.PrimeFaces;
import qfq.error.QfqException;
import qfq.error.Refusal;
import qfq.form.definition.FormCatalog;
import qfq.form.importing.SheetImport;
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
import qfq.store.StoreKind;
import qfq.text.Html;
import qfq.text.Tokens;
import qfq.web.form.FormRequests.Posted;
import qfq.web.layout.Layout;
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
  private static final String SIGN_IN =
      """
      <section class="qfq-card qfq-problem" role="alert"><h1>Please sign in</h1>
      <p>Your session has ended, and nothing was saved yet. Keep this tab open, and \
      <a href="%s/login" target="_blank">sign in as %s in another</a>. Then reload this page, \
      and let the browser send what you typed again.</p></section>
      """;

  @Inject private FormPage formPage;
  @Inject private FormRequests requests;
  @Inject private FormCatalog forms;
  @Inject private FormLoader loader;
  @Inject private FormSaver saver;
  @Inject private Problems problems;
  @Inject private FormResumption resumption;
  @Inject private Layout layout;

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
    String imported = posted.visit().stores().text(StoreKind.VARS, SheetImport.MESSAGE);
    exchange.session().leaveNotice((Phrase.SAVED.in(posted.visit()) + " " + imported).strip());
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
    } catch (TicketExpired expired) {
      offerToResume(problems.describe(expired, exchange));
    } catch (RuntimeException failure) {
      refuse(
          problems.describe(failure, exchange),
          failure instanceof InvalidSubmission invalid ? invalid.errors() : Map.of());
    }
  }

  private void refuse(Problem problem, Map<String, String> errors) throws IOException {
    Exchange exchange = formPage.exchange();
    String message = (problem.message() + "\n" + problem.detail()).strip();
    if (!Faces.isAjaxRequest()) {
      try {
        requests.with(exchange, posted -> redraw(posted, message, errors));
        exchange.response().setStatus(problem.status());
      } catch (QfqException cannotBeDrawn) {
        send(problem);
      }
    } else if (problem.status() >= HttpServletResponse.SC_INTERNAL_SERVER_ERROR) {
      // Proxies and monitors go by the status. The script shows the message of that page.
      send(problem);
    } else {
      JsonObjectBuilder byField = Json.createObjectBuilder();
      errors.forEach(byField::add);
      answer(Json.createObjectBuilder().add("message", message).add("errors", byField));
    }
  }

  /** A request without the session's CSRF token changes nothing: it has to be sent again. */
  private void offerToResume(Problem problem) throws IOException {
    if (Faces.isAjaxRequest()) {
      answer(Json.createObjectBuilder().add("message", problem.message()).add("expired", true));
      return;
    }
    Exchange exchange = formPage.exchange();
    try {
      Optional<SealedTicket> sealed =
          resumption
              .find(exchange)
              .filter(found -> Tokens.same(found.csrfToken(), exchange.parameter(Exchange.CSRF)));
      if (sealed.isEmpty()) {
        send(problem);
      } else if (sealed.get().admits(exchange.visitor())) {
        resumption.resume(
            sealed.get(),
            exchange,
            posted -> redraw(posted, Phrase.PRESS_AGAIN.in(posted.visit()), Map.of()));
        exchange.response().setStatus(HttpServletResponse.SC_CONFLICT);
      } else {
        askToSignIn(sealed.get().username());
      }
    } catch (QfqException failure) {
      send(problems.describe(failure, exchange));
    }
  }

  private void askToSignIn(String username) throws IOException {
    Exchange exchange = formPage.exchange();
    exchange
        .beginPage(HttpServletResponse.SC_FORBIDDEN)
        .write(
            layout.open(exchange, "Please sign in", "")
                + SIGN_IN.formatted(exchange.base(), Html.encode(username))
                + layout.close());
    Faces.responseComplete();
  }

  private FormView redraw(Posted posted, String message, Map<String, String> errors) {
    // What was typed decides which fields show, as it did in the refused save.
    FormStores.fillUnchecked(posted.call().form(), posted.typed(), posted.visit());
    FormView view =
        FormView.of(
            loader.load(posted.call(), posted.visit()),
            posted.ticket(),
            "",
            new Refused(message, posted.typed(), errors),
            formPage.exchange(),
            posted.visit());
    formPage.display(formPage.exchange(), posted.page(), view, posted.ticket());
    return view;
  }

  private void send(Problem problem) throws IOException {
    problems.send(problem, formPage.exchange());
    Faces.responseComplete();
  }

  private static void answer(JsonObjectBuilder outcome) {
    PrimeFaces.current().ajax().addCallbackParam("outcome", outcome.build().toString());
  }
}
