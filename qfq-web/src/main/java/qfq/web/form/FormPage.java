package qfq.web.form;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qfq.form.load.FormLoader;
import qfq.form.load.LoadedForm;
import qfq.form.record.FormCall;
import qfq.page.Page;
import qfq.page.PageCatalog;
import qfq.page.PageRenderer;
import qfq.store.Visit;
import qfq.template.html.HtmlOutput;
import qfq.web.layout.Layout;
import qfq.web.layout.ReportAssets;
import qfq.web.request.ContentSecurityPolicy;
import qfq.web.request.Exchange;

/** The page that shows a form: it hands the request to Faces, and is the view's model. */
@Named
@RequestScoped
public class FormPage {
  private static final String VIEW = "/WEB-INF/views/form.xhtml";

  @Inject private FormLoader loader;
  @Inject private PageRenderer renderer;
  @Inject private Layout layout;
  @Inject private PageCatalog pages;
  @Inject private FormRequests requests;
  @Inject private FormResumption resumption;

  private @Nullable Exchange exchange;
  private @Nullable Page page;
  private FormView view = FormView.BUTTONS;
  private String sealedTicket = "";

  public void show(Exchange current, Page shown, FormCall call, Visit visit)
      throws IOException, ServletException {
    LoadedForm loaded = loader.load(call, visit);
    HtmlOutput report = HtmlOutput.collecting(current.nonce());
    renderer.renderReport(shown, visit, true, report);
    FormTicket ticket = FormTicket.of(shown, loaded, visit);
    FormView drawn =
        FormView.of(loaded, ticket, report.collected(), Refused.NOTHING, current, visit);
    // Drawing needs no connection.
    visit.close();
    display(current, shown, drawn, ticket);
    forward(current);
  }

  /** Draws the fields of a dynamic update, without the page around them. */
  public void update(Exchange current) throws IOException, ServletException {
    view =
        requests.with(
            current,
            posted ->
                FormView.of(
                    loader.update(posted.call(), posted.typed(), posted.visit()),
                    posted.ticket(),
                    "",
                    Refused.NOTHING,
                    current,
                    posted.visit()));
    forward(current);
  }

  /** Lets Faces handle the request. */
  public void forward(Exchange current) throws IOException, ServletException {
    exchange = current;
    current.response().setHeader("Cache-Control", "no-store");
    current.request().getRequestDispatcher(VIEW).forward(current.request(), current.response());
  }

  public void display(Exchange current, Page shown, FormView shownView, FormTicket ticket) {
    sealedTicket = resumption.sealed(ticket, current.session(), current.settings());
    page = shown;
    view = shownView;
  }

  public Exchange exchange() {
    return Objects.requireNonNull(exchange, "The view was not reached through a page.");
  }

  public FormView getView() {
    return view;
  }

  public String getUrl() {
    return exchange().url();
  }

  public String getSealedTicket() {
    return sealedTicket;
  }

  public String getCsrfToken() {
    return exchange().session().csrfToken();
  }

  public String getPolicy() {
    return ContentSecurityPolicy.of(exchange().settings(), exchange().nonce());
  }

  public String getHead() {
    return layout.head(exchange(), page == null ? "" : page.header().title(), view.assets());
  }

  /** They come first, so that the report's jQuery does not replace that of PrimeFaces. */
  public String getReportScripts() {
    return page == null
        ? ""
        : layout.tags(
            exchange(),
            ReportAssets.of(page, pages).stream()
                .filter(path -> !view.assets().contains(path))
                .toList());
  }

  public String getTop() {
    return page == null || page.header().bare()
        ? ""
        : layout.top(exchange(), page.slug(), view.name());
  }

  public String getBottom() {
    return page == null || page.header().bare() ? "" : layout.bottom();
  }
}
