package qfq.web;

import jakarta.inject.Inject;
import jakarta.json.Json;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Optional;
import qfq.error.Refusal;
import qfq.form.upload.UploadPermit;
import qfq.page.Page;
import qfq.page.PageCatalog;
import qfq.page.Visits;
import qfq.store.Sip;
import qfq.store.Store;
import qfq.store.Visit;
import qfq.text.Tokens;
import qfq.web.request.Exchange;

/** Takes the bytes of an upload as the whole body, so that they go straight to the disk. */
@WebServlet(urlPatterns = UploadPermit.ROUTE, asyncSupported = true)
public class UploadServlet extends ScriptServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient PageCatalog pages;
  @Inject private transient Visits visits;

  @Override
  boolean limitsBodyItself() {
    return true;
  }

  /** Nothing here asks the container for a parameter, which would make it read the body. */
  @Override
  void answer(Exchange exchange) throws IOException {
    HttpServletRequest request = exchange.request();
    if (exchange
        .existingSession()
        .filter(known -> Tokens.same(known.csrfToken(), request.getHeader("Qfq-Csrf-Token")))
        .isEmpty()) {
      throw new Refusal(
          Refusal.Reason.FORBIDDEN,
          "The file was not taken, because this page has expired. Please load it again.");
    }
    Sip sip = exchange.sip(Sip.Purpose.UPLOAD, exchange.urlParameters().get("s"));
    Page page = pages.get(sip.page());
    try (Visit visit =
        visits.open(
            Optional.of(page),
            exchange.session(),
            exchange.location(page.slug()),
            Store.NONE,
            Optional.empty())) {
      // A slow sender must not keep a connection from the pool.
      visit.sql().close();
      UploadPermit permit = UploadPermit.of(sip);
      String value =
          permit.receive(request.getInputStream(), request.getContentLengthLong(), visit);
      send(
          exchange,
          Json.createObjectBuilder().add("value", value).add("name", permit.name().text()));
    }
  }
}
