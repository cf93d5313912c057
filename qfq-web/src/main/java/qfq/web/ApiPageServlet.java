package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import qfq.page.Access;
import qfq.store.Visitor;
import qfq.web.layout.Layout;
import qfq.web.request.Exchange;

/** The OpenAPI document as a page for admins, on which each endpoint can be tried. */
@WebServlet(urlPatterns = "/admin/api", asyncSupported = true)
public class ApiPageServlet extends QfqServlet {
  private static final long serialVersionUID = 1L;
  private static final String SWAGGER = "/webjars/swagger-ui/5.35.1/swagger-ui";
  private static final List<String> ASSETS =
      List.of(SWAGGER + ".css", SWAGGER + "-bundle.js", "/assets/js/api.js");

  @Inject private transient Layout layout;

  @Override
  void get(Exchange exchange) throws IOException {
    new Access(List.of(Visitor.ADMIN_GROUP)).require(exchange.visitor());
    String content =
        "<div class=\"qfq-card pb-3\" id=\"qfq-api\" data-url=\""
            + exchange.base()
            + "/rest/openapi.json\"></div>";
    exchange
        .beginPage(HttpServletResponse.SC_OK)
        .write(
            layout.open(exchange, "REST endpoints", "admin/api", ASSETS)
                + content
                + layout.close());
  }

  @Override
  void post(Exchange exchange) throws IOException {
    get(exchange);
  }
}
