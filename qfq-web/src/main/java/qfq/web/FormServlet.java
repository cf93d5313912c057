package qfq.web;

import jakarta.inject.Inject;
import jakarta.json.Json;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObjectBuilder;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;
import java.util.Optional;
import qfq.error.Refusal;
import qfq.form.importing.ImportProgress;
import qfq.form.load.FormLoader;
import qfq.form.lock.Locks;
import qfq.form.record.Forward;
import qfq.form.save.FormSaver;
import qfq.form.upload.UploadPermit;
import qfq.page.Visits;
import qfq.store.Visit;
import qfq.text.MarkupLoss;
import qfq.web.form.FormPage;
import qfq.web.form.FormRequests;
import qfq.web.form.FormRequests.Posted;
import qfq.web.form.FormResumption;
import qfq.web.form.SealedTicket;
import qfq.web.form.TicketExpired;
import qfq.web.request.Exchange;

/** What an open form asks for between its load and its save. */
@WebServlet("/_form")
public class FormServlet extends ScriptServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient FormRequests requests;
  @Inject private transient FormPage formPage;
  @Inject private transient FormLoader loader;
  @Inject private transient FormSaver saver;
  @Inject private transient FormResumption resumption;
  @Inject private transient Visits visits;

  @Override
  void answer(Exchange exchange) throws IOException, ServletException {
    switch (exchange.parameter("_do")) {
      case "update" -> formPage.update(exchange);
      case "resume" -> send(exchange, resume(exchange));
      case "release" -> send(exchange, release(exchange));
      default -> send(exchange, requests.with(exchange, posted -> carryOut(posted, exchange)));
    }
  }

  /** Answers with new tokens, with the account to sign in as, or with nothing if it is too late. */
  private JsonObjectBuilder resume(Exchange exchange) {
    // In place of the CSRF token: no other site can make a browser send a header.
    if (exchange.request().getHeader(Exchange.SCRIPT_HEADER) == null) {
      throw new Refusal(Refusal.Reason.FORBIDDEN, "Only a form's own script can resume it.");
    }
    JsonObjectBuilder answer = Json.createObjectBuilder();
    Optional<SealedTicket> sealed = resumption.find(exchange);
    if (sealed.isEmpty()) {
      return answer;
    }
    if (!sealed.get().admits(exchange.visitor())) {
      return answer.add("signInAs", sealed.get().username());
    }
    return resumption.resume(
        sealed.get(),
        exchange,
        posted ->
            answer
                .add("csrf", exchange.session().csrfToken())
                .add("ticket", posted.ticket().register(posted.visit())));
  }

  private JsonObjectBuilder release(Exchange exchange) {
    try {
      return requests.with(exchange, posted -> carryOut(posted, exchange));
    } catch (TicketExpired expired) {
      try (Visit visit = visits.internal()) {
        Locks.releaseOrphan(FormRequests.tab(exchange), visit);
      }
      return Json.createObjectBuilder();
    }
  }

  private JsonObjectBuilder carryOut(Posted posted, Exchange exchange) {
    JsonObjectBuilder answer = Json.createObjectBuilder();
    String tab = FormRequests.tab(exchange);
    switch (exchange.parameter("_do")) {
      case "lock" ->
          saver
              .lock(posted.call(), posted.ticket().version(), tab, posted.visit())
              .ifPresent(warning -> answer.add("warning", warning));
      case "release" -> Locks.release(tab, posted.visit());
      case "hold" -> Locks.hold(tab, posted.visit());
      case "markup" ->
          answer.add("lost", Json.createArrayBuilder(MarkupLoss.of(exchange.parameter("_markup"))));
      case "close" -> {
        Forward forward = loader.forward(posted.call(), posted.typed(), posted.visit());
        answer.add("forward", forward.kind().name()).add("next", forward.url());
      }
      case "upload" -> {
        String size = exchange.parameter("_size");
        UploadPermit permit =
            loader.permitUpload(
                posted.call(),
                exchange.parameter("_field"),
                exchange.parameter("_name"),
                size.matches("[0-9]{1,18}") ? Long.parseLong(size) : 0,
                posted.typed(),
                posted.visit());
        answer.add("next", permit.url(posted.visit()));
      }
      case "preview" ->
          answer.add(
              "preview",
              ImportPreviewJson.of(
                  loader.previewImport(
                      posted.call(),
                      exchange.parameter("_field"),
                      exchange.parameter("_value"),
                      posted.typed(),
                      posted.visit())));
      case "progress" ->
          answer.add(
              "rows",
              UploadPermit.staged(exchange.parameter("_value"), posted.visit())
                  .map(ImportProgress::rowsRead)
                  .orElse(0L));
      case "suggest" -> {
        JsonArrayBuilder found = Json.createArrayBuilder();
        loader
            .suggest(
                posted.call(),
                exchange.parameter("_field"),
                exchange.parameter("_term"),
                posted.typed(),
                posted.visit())
            .forEach(
                each ->
                    found.add(
                        Json.createObjectBuilder()
                            .add("id", each.id())
                            .add("label", each.label())));
        answer.add("suggestions", found);
      }
      default -> throw new Refusal(Refusal.Reason.BAD_REQUEST, "A form cannot do that.");
    }
    return answer;
  }
}
