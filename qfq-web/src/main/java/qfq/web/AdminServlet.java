package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import qfq.page.Access;
import qfq.page.Visits;
import qfq.store.Visit;
import qfq.store.Visitor;
import qfq.web.admin.AdminRequest;
import qfq.web.admin.CheckScreen;
import qfq.web.admin.ExportScreen;
import qfq.web.admin.GeneratorScreen;
import qfq.web.admin.PanelScreen;
import qfq.web.admin.Screen;
import qfq.web.admin.SourceScreen;
import qfq.web.admin.SpeedScreen;
import qfq.web.admin.TraceScreen;
import qfq.web.admin.VersionScreen;
import qfq.web.layout.Layout;
import qfq.web.request.ClientStore;
import qfq.web.request.Exchange;

/** The admin pages that a report cannot draw. The others are served like any page. */
@WebServlet(
    urlPatterns = {
      "/admin/source",
      "/admin/version",
      "/admin/generate",
      "/admin/check",
      "/admin/trace",
      "/admin/speed",
      "/admin/export",
      "/admin/panel"
    },
    asyncSupported = true)
public class AdminServlet extends QfqServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient Visits visits;
  @Inject private transient SourceScreen source;
  @Inject private transient VersionScreen version;
  @Inject private transient GeneratorScreen generator;
  @Inject private transient CheckScreen check;
  @Inject private transient TraceScreen trace;
  @Inject private transient SpeedScreen speed;
  @Inject private transient ExportScreen export;
  @Inject private transient PanelScreen panel;
  @Inject private transient Layout layout;

  @Override
  void get(Exchange exchange) throws IOException {
    try (Visit visit = open(exchange)) {
      screen(exchange).get(new AdminRequest(exchange, visit, layout));
    }
  }

  @Override
  void post(Exchange exchange) throws IOException {
    try (Visit visit = open(exchange)) {
      exchange.requireCsrfToken();
      screen(exchange).post(new AdminRequest(exchange, visit, layout));
    }
  }

  private Visit open(Exchange exchange) {
    new Access(List.of(Visitor.ADMIN_GROUP)).require(exchange.visitor());
    return visits.open(
        Optional.empty(),
        exchange.session(),
        exchange.location(exchange.request().getServletPath().substring(1)),
        new ClientStore(exchange.request()),
        Optional.empty());
  }

  private Screen screen(Exchange exchange) {
    return switch (exchange.request().getServletPath()) {
      case "/admin/source" -> source;
      case "/admin/version" -> version;
      case "/admin/generate" -> generator;
      case "/admin/check" -> check;
      case "/admin/trace" -> trace;
      case "/admin/speed" -> speed;
      case "/admin/export" -> export;
      default -> panel;
    };
  }
}
