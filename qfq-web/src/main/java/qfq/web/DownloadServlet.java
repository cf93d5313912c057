package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.file.DataFiles;
import qfq.file.Tail;
import qfq.page.Page;
import qfq.page.PageCatalog;
import qfq.page.Visits;
import qfq.report.document.Document;
import qfq.report.link.DownloadOrder;
import qfq.store.Sip;
import qfq.store.Visit;
import qfq.web.request.ClientStore;
import qfq.web.request.Exchange;

/** The target of download links. It checks again that the visitor may see the link's page. */
@WebServlet(urlPatterns = DownloadOrder.ROUTE, asyncSupported = true)
public class DownloadServlet extends QfqServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient PageCatalog pages;
  @Inject private transient Visits visits;

  @Override
  void get(Exchange exchange) throws IOException {
    Sip sip = exchange.sip(Sip.Purpose.DOWNLOAD, exchange.parameter("s"));
    DownloadOrder order = DownloadOrder.of(sip);
    Page page = pages.get(sip.page());
    try (Visit visit =
        visits.open(
            Optional.of(page),
            exchange.session(),
            exchange.location(page.slug()),
            new ClientStore(exchange.request()),
            Optional.empty())) {
      if (order.mode() == DownloadOrder.Mode.TAIL || order.mode() == DownloadOrder.Mode.LOG_TAIL) {
        sendTail(order, visit, exchange);
        return;
      }
      Document document = Document.of(order, visit, Position.of(Page.pathOf(page.slug())));
      boolean inline = order.mode() == DownloadOrder.Mode.THUMBNAIL;
      new DownloadStream(document, inline, exchange.response(), visit).send(exchange.request());
    }
  }

  @Override
  void post(Exchange exchange) throws IOException {
    get(exchange);
  }

  private static void sendTail(DownloadOrder order, Visit visit, Exchange exchange)
      throws IOException {
    boolean isLog = order.mode() == DownloadOrder.Mode.LOG_TAIL;
    if (isLog && !visit.visitor().isAdmin()) {
      throw new Refusal(Refusal.Reason.FORBIDDEN, "Only admins may read the logs.");
    }
    DataFiles files = visit.facility(DataFiles.class);
    String path = order.sources().get(0).address();
    Optional<Path> file = isLog ? files.findLog(path) : files.find(path);
    String offset = exchange.parameter("offset");
    Tail tail =
        file.isEmpty()
            ? new Tail("", 0)
            : Tail.of(
                file.get(),
                offset.matches("[0-9]{1,18}") ? Long.parseLong(offset) : -1,
                Integer.parseInt(order.option()));
    exchange.response().setContentType("text/plain;charset=UTF-8");
    exchange.response().setHeader("Cache-Control", "no-store");
    exchange.response().setHeader("Qfq-Offset", String.valueOf(tail.end()));
    exchange.response().getWriter().write(tail.text());
  }
}
