package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import qfq.config.Configuration;
import qfq.error.OutputClosedException;
import qfq.form.record.FormCall;
import qfq.http.Spool;
import qfq.page.Page;
import qfq.page.PageCatalog;
import qfq.page.PageRenderer;
import qfq.page.Visits;
import qfq.report.link.Redirect;
import qfq.store.Location;
import qfq.store.Sip;
import qfq.store.Visit;
import qfq.template.html.HtmlOutput;
import qfq.text.AdminFiles;
import qfq.text.Html;
import qfq.web.form.FormPage;
import qfq.web.form.FormTicket;
import qfq.web.layout.Layout;
import qfq.web.layout.ReportAssets;
import qfq.web.request.ClientStore;
import qfq.web.request.Exchange;

/** Serves pages. A report is written straight to the response; a form goes to Faces. */
@WebServlet({"/", ""})
public class PageServlet extends QfqServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient Configuration configuration;
  @Inject private transient PageCatalog pages;
  @Inject private transient Visits visits;
  @Inject private transient PageRenderer renderer;
  @Inject private transient Layout layout;
  @Inject private transient FormPage formPage;

  @Override
  void post(Exchange exchange) throws IOException, ServletException {
    if (exchange.parameter(FormTicket.PARAMETER).isEmpty()) {
      if (AdminFiles.owns(slug(exchange)) && exchange.visitor().isAdmin()) {
        exchange.requireCsrfToken();
      }
      get(exchange);
    } else {
      formPage.forward(exchange);
    }
  }

  /**
   * A page may do anything, so none of it runs: the answer only tells whether it may be asked for.
   */
  @Override
  void head(Exchange exchange) throws IOException {
    if (!redirectsToAdmin(exchange)) {
      allowedPage(exchange);
      sip(exchange);
      exchange.beginPage(HttpServletResponse.SC_OK);
      // Sent now, the headers do not claim a length of 0.
      exchange.response().flushBuffer();
    }
  }

  @Override
  void get(Exchange exchange) throws IOException, ServletException {
    if (redirectsToAdmin(exchange)) {
      return;
    }
    Page page = allowedPage(exchange);
    Optional<Sip> sip = sip(exchange);
    try (Visit visit =
        visits.open(
            Optional.of(page),
            exchange.tentativeSession(),
            exchange.location(page.slug()),
            new ClientStore(exchange.request()),
            sip)) {
      Optional<FormCall> form = renderer.selectedForm(page, visit);
      if (form.isPresent()) {
        formPage.show(exchange, page, form.get(), visit);
      } else {
        sendReport(exchange, page, visit);
      }
    } catch (Redirect redirect) {
      follow(redirect, exchange);
    } finally {
      exchange.keepSessionIfNeeded();
    }
  }

  private boolean redirectsToAdmin(Exchange exchange) {
    // An empty app has nothing else to offer, so its first visitor is led there through the
    // sign-in.
    if (slug(exchange).equals(Location.HOME)
        && (exchange.visitor().isAdmin() || (pages.isEmpty() && !exchange.visitor().isSignedIn()))
        && pages.find(Location.HOME).isEmpty()) {
      exchange.redirect(exchange.location(Location.HOME).pageUrl(AdminFiles.HOME));
      return true;
    }
    return false;
  }

  private Page allowedPage(Exchange exchange) {
    Page page = pages.get(slug(exchange));
    page.header().access().require(exchange.visitor());
    return page;
  }

  private static Optional<Sip> sip(Exchange exchange) {
    return Optional.ofNullable(exchange.urlParameters().get("s"))
        .or(() -> Optional.of(exchange.parameter("s")))
        .filter(token -> !token.isEmpty())
        .map(token -> exchange.sip(Sip.Purpose.LINK, token));
  }

  private void sendReport(Exchange exchange, Page page, Visit visit) throws IOException {
    // A short page then leaves in one piece, with its length.
    exchange.response().setBufferSize(Spool.CHUNK_BYTES);
    PrintWriter response = exchange.beginPage(HttpServletResponse.SC_OK);
    try (PageOutput writer = new PageOutput(exchange, response, configuration)) {
      // The connections go back to their pool before anything waits for the reader.
      try (visit) {
        render(exchange, page, visit, writer);
      }
      writer.finish();
    } catch (IOException gone) {
      throw new OutputClosedException(gone);
    }
  }

  private void render(Exchange exchange, Page page, Visit visit, PageOutput writer)
      throws IOException {
    boolean bare = page.header().bare();
    writer.write(
        bare
            ? ""
            : layout.open(
                exchange, page.header().title(), page.slug(), ReportAssets.of(page, pages)));
    HtmlOutput out = HtmlOutput.streamingTo(writer, exchange.nonce());
    try {
      renderer.renderReport(page, visit, false, out);
    } catch (RuntimeException failure) {
      if (writer.hasBegun()) {
        out.breakOff();
      }
      throw failure;
    }
    out.finish();
    writer.write(bare ? "" : layout.close());
  }

  private static void follow(Redirect redirect, Exchange exchange) throws IOException {
    if (exchange.response().isCommitted()) {
      exchange
          .response()
          .getWriter()
          .write(
              "<meta http-equiv=\"refresh\" content=\"0;url="
                  + Html.encode(redirect.url())
                  + "\">");
    } else {
      exchange.response().resetBuffer();
      exchange.redirect(redirect.url());
    }
  }

  private static String slug(Exchange exchange) {
    String path = exchange.request().getServletPath().replaceAll("^/|/$", "");
    if (!path.isEmpty() && !path.equals("index.php")) {
      return path;
    }
    String id = exchange.urlParameters().getOrDefault("id", exchange.parameter("id"));
    return id.isEmpty() ? Location.HOME : id;
  }
}
