package qfq.web;

import jakarta.inject.Inject;
import jakarta.json.Json;
import jakarta.json.JsonObjectBuilder;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import qfq.app.Health;

/** Readiness, for the launcher and for proxies. */
@WebServlet("/health")
public class HealthServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient Health health;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Health.State state = health.state();
    Optional<String> problem = state.problem();
    JsonObjectBuilder body =
        Json.createObjectBuilder().add("status", problem.isEmpty() ? "UP" : "DOWN");
    problem.ifPresent(reason -> body.add("reason", reason));
    state.parts().forEach(body::add);
    body.add("waitingMails", state.waitingMails());
    body.add("failedMails", state.failedMails());
    response.setStatus(problem.isEmpty() ? 200 : 503);
    response.setContentType("application/json;charset=UTF-8");
    response.setHeader("Cache-Control", "no-store");
    response.getWriter().write(body.build().toString());
  }
}
