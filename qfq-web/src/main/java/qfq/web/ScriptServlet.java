package qfq.web;

import jakarta.inject.Inject;
import jakarta.json.Json;
import jakarta.json.JsonObjectBuilder;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import qfq.error.Refusal;
import qfq.web.form.TicketExpired;
import qfq.web.layout.Problem;
import qfq.web.layout.Problems;
import qfq.web.request.Exchange;

/** A route that scripts post to. It answers in JSON, a failure as {@code {"problem": text}}. */
abstract class ScriptServlet extends QfqServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient Problems failures;

  abstract void answer(Exchange exchange) throws IOException, ServletException;

  @Override
  final void get(Exchange exchange) {
    throw new Refusal(Refusal.Reason.BAD_REQUEST, "This address takes only a POST.");
  }

  @Override
  final void post(Exchange exchange) throws IOException, ServletException {
    try {
      answer(exchange);
    } catch (RuntimeException failure) {
      Problem problem = failures.describe(failure, exchange);
      JsonObjectBuilder answer =
          Json.createObjectBuilder()
              .add("problem", (problem.message() + "\n" + problem.detail()).strip());
      // A refusal is an answer like any other. Proxies and monitors must see a failure as one.
      if (problem.status() >= HttpServletResponse.SC_INTERNAL_SERVER_ERROR) {
        exchange.response().setStatus(problem.status());
      }
      send(exchange, failure instanceof TicketExpired ? answer.add("expired", true) : answer);
    }
  }

  static void send(Exchange exchange, JsonObjectBuilder answer) throws IOException {
    exchange.response().setContentType("application/json;charset=UTF-8");
    exchange.response().setHeader("Cache-Control", "no-store");
    exchange.response().getWriter().write(answer.build().toString());
  }
}
