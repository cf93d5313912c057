package qfq.web.form;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.form.definition.FormCatalog;
import qfq.form.record.FormCall;
import qfq.form.save.Submission;
import qfq.page.Page;
import qfq.page.PageCatalog;
import qfq.page.Visits;
import qfq.store.BrowserSession;
import qfq.store.Sip;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.web.request.ClientStore;
import qfq.web.request.Exchange;

/** Finds the form that a POST belongs to, from its ticket, and checks access to its page again. */
@ApplicationScoped
public class FormRequests {
  private static final String CHOSEN = "_id_";
  private static final String TAGS = "_tags_";

  @Inject private PageCatalog pages;
  @Inject private FormCatalog forms;
  @Inject private Visits visits;

  /** A form that was posted, with the values of its inputs. */
  public record Posted(
      FormTicket ticket, Page page, FormCall call, Map<String, List<String>> typed, Visit visit) {}

  /** Runs work on the posted form, and closes its visit afterwards. */
  public <T> T with(Exchange exchange, Function<Posted, T> work) {
    return with(exchange, ticket(exchange), work);
  }

  <T> T with(Exchange exchange, FormTicket ticket, Function<Posted, T> work) {
    BrowserSession session = exchange.session();
    return ticket.former().isEmpty()
        ? visit(exchange, session, ticket, work)
        : session.continuing(
            ticket.former().get(), joined -> visit(exchange, joined, ticket, work));
  }

  private static FormTicket ticket(Exchange exchange) {
    try {
      exchange.requireCsrfToken();
      return FormTicket.read(
          exchange.sip(Sip.Purpose.FORM, exchange.parameter(FormTicket.PARAMETER)));
    } catch (Refusal refusal) {
      throw new TicketExpired(refusal);
    }
  }

  private <T> T visit(
      Exchange exchange, BrowserSession session, FormTicket ticket, Function<Posted, T> work) {
    Page page = pages.get(ticket.slug());
    try (Visit visit =
        visits.open(
            Optional.of(page),
            session,
            exchange.location(page.slug()),
            new ClientStore(exchange.request()),
            ticket.link())) {
      ticket
          .extras()
          .forEach((name, value) -> visit.stores().put(StoreKind.SIP, name, Value.stored(value)));
      Form form = forms.get(ticket.form(), visit, Position.of(Page.pathOf(page.slug())));
      visit.stores().put(StoreKind.TYPO3, "form", Value.stored(form.name()));
      return work.apply(
          new Posted(
              ticket,
              page,
              new FormCall(form, ticket.key(), ticket.chosenByServer()),
              typed(form, exchange),
              visit));
    }
  }

  /** The name of the drawing of the form that the request comes from. */
  public static String tab(Exchange exchange) {
    return exchange.parameter("_tab").matches("[a-z0-9]{1,64}") ? exchange.parameter("_tab") : "";
  }

  /** The fields of the body. A parameter of the URL comes before them, and is not one of them. */
  private static Map<String, List<String>> typed(Form form, Exchange exchange) {
    Set<String> inUrl = exchange.urlParameters().keySet();
    Map<String, List<String>> typed = new HashMap<>();
    Map<String, String[]> sent = exchange.request().getParameterMap();
    sent.forEach(
        (name, values) -> {
          boolean known =
              form.checks().containsKey(name)
                  || name.equals(Submission.REMOVED)
                  || (form.isMulti()
                      && form.checks().keySet().stream()
                          .anyMatch(element -> name.startsWith(element + "-")));
          List<String> own =
              new ArrayList<>(
                  List.of(values)
                      .subList(
                          inUrl.contains(name) ? Math.min(1, values.length) : 0, values.length));
          if (known && !own.isEmpty()) {
            // The script of tags has taken them out of their input.
            if (sent.containsKey(TAGS + name)) {
              own = new ArrayList<>(List.of(sent.get(TAGS + name)));
            }
            // A typeahead's script adds the id of the text that it shows.
            Collections.addAll(own, sent.getOrDefault(CHOSEN + name, new String[0]));
            typed.put(name, own);
          }
        });
    return typed;
  }
}
