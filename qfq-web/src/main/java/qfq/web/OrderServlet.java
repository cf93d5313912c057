package qfq.web;

import jakarta.inject.Inject;
import jakarta.json.Json;
import jakarta.json.JsonObjectBuilder;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;
import java.util.Optional;
import qfq.error.Position;
import qfq.form.definition.Form;
import qfq.form.definition.FormCatalog;
import qfq.form.save.Reorderer;
import qfq.page.Page;
import qfq.page.PageCatalog;
import qfq.page.Visits;
import qfq.report.link.OrderLink;
import qfq.store.Sip;
import qfq.store.Visit;
import qfq.web.request.ClientStore;
import qfq.web.request.Exchange;

/** Takes the moves of drag and drop, and answers with the new number of each row. */
@WebServlet(OrderLink.ROUTE)
public class OrderServlet extends ScriptServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient PageCatalog pages;
  @Inject private transient FormCatalog forms;
  @Inject private transient Visits visits;
  @Inject private transient Reorderer reorderer;

  @Override
  void answer(Exchange exchange) throws IOException {
    exchange.requireCsrfToken();
    Sip sip = exchange.sip(Sip.Purpose.ORDER, exchange.parameter("s"));
    Page page = pages.get(sip.page());
    JsonObjectBuilder numbers = Json.createObjectBuilder();
    try (Visit visit =
        visits.open(
            Optional.of(page),
            exchange.session(),
            exchange.location(page.slug()),
            new ClientStore(exchange.request()),
            Optional.of(sip))) {
      Form form =
          forms.get(
              sip.parameters().getOrDefault("form", ""),
              visit,
              Position.of(Page.pathOf(page.slug())));
      reorderer
          .move(
              form,
              exchange.parameter("dragId"),
              exchange.parameter("hoverId"),
              exchange.parameter("setTo").equals("after"),
              visit)
          .forEach(numbers::add);
    }
    send(exchange, Json.createObjectBuilder().add("numbers", numbers));
  }
}
