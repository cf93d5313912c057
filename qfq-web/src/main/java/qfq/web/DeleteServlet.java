package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import qfq.page.DeleteLinks;
import qfq.page.Page;
import qfq.page.PageCatalog;
import qfq.page.Visits;
import qfq.report.link.DeleteOrder;
import qfq.store.Location;
import qfq.store.Sip;
import qfq.store.Visit;
import qfq.web.layout.Layout;
import qfq.web.request.ClientStore;
import qfq.web.request.Exchange;

/** The target of delete links. Only a POST deletes; without a script, the GET asks first. */
@WebServlet(DeleteOrder.ROUTE)
public class DeleteServlet extends QfqServlet {
  private static final long serialVersionUID = 1L;
  private static final String BACK = "back";

  @Inject private transient PageCatalog pages;
  @Inject private transient Visits visits;
  @Inject private transient DeleteLinks deleteLinks;
  @Inject private transient Layout layout;

  @Override
  void get(Exchange exchange) throws IOException {
    exchange.sip(Sip.Purpose.DELETE, exchange.parameter("s"));
    String referrer = Objects.requireNonNullElse(exchange.request().getHeader("Referer"), "");
    layout.sendQuestion(
        exchange,
        "Delete this record?",
        "Delete",
        Layout.hiddenField(BACK, referrer.replaceFirst("^https?://[^/]*", "")));
  }

  @Override
  void post(Exchange exchange) {
    exchange.requireCsrfToken();
    Sip sip = exchange.sip(Sip.Purpose.DELETE, exchange.parameter("s"));
    DeleteOrder order = DeleteOrder.of(sip);
    Page page = pages.get(order.slug());
    Location location = exchange.location(page.slug());
    try (Visit visit =
        visits.open(
            Optional.of(page),
            exchange.session(),
            location,
            new ClientStore(exchange.request()),
            Optional.of(sip))) {
      deleteLinks.delete(order, visit);
    }
    if (exchange.request().getHeader(Exchange.SCRIPT_HEADER) != null) {
      // A subrecord's script draws its list again, and the page stays.
      exchange.response().setStatus(HttpServletResponse.SC_NO_CONTENT);
      return;
    }
    exchange.session().leaveNotice("Deleted.");
    exchange.redirect(exchange.ownUrl(exchange.parameter(BACK), location.pageUrl(page.slug())));
  }
}
