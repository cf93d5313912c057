package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import qfq.config.Configuration;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.guard.Guard;
import qfq.guard.Violation;
import qfq.web.layout.Problem;
import qfq.web.layout.Problems;
import qfq.web.request.DelayedAnswer;
import qfq.web.request.Exchange;
import qfq.web.request.GuardedRequest;
import qfq.web.request.RequestRules;

/** What holds for every request and every response. */
@WebFilter(urlPatterns = "/*", asyncSupported = true)
public class RequestFilter extends HttpFilter {
  private static final long serialVersionUID = 1L;

  @Inject private transient Configuration configuration;
  @Inject private transient Guard guard;
  @Inject private transient Problems problems;

  @Override
  protected void doFilter(
      HttpServletRequest received, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    received.setCharacterEncoding("UTF-8");
    Settings settings = configuration.settings();
    GuardedRequest request = new GuardedRequest(received, response, guard, settings);
    setHeaders(response, request.isSecure() ? settings.number(Setting.HSTS_SECONDS) : 0);
    try {
      RequestRules.check(request, settings);
    } catch (Violation violation) {
      refuse(violation, request, new Exchange(request, response, settings));
      return;
    }
    String path = request.getServletPath();
    // Views are reached through their page alone, which checks access.
    if (path.endsWith(".xhtml") && !path.startsWith("/jakarta.faces.resource/")) {
      response.sendError(HttpServletResponse.SC_NOT_FOUND);
    } else {
      chain.doFilter(request, response);
    }
  }

  private void refuse(Violation violation, GuardedRequest request, Exchange exchange)
      throws IOException {
    Duration delay = guard.report(request.client(), violation);
    exchange.response().setBufferSize(DelayedAnswer.BUFFER_BYTES);
    exchange.beginPage(violation.reason().status());
    Optional<String> message = guard.message(violation);
    if (message.isPresent()) {
      problems.send(new Problem(violation.reason().status(), message.get(), ""), exchange);
    }
    DelayedAnswer.hold(request, delay);
  }

  private static void setHeaders(HttpServletResponse response, int hstsSeconds) {
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("Referrer-Policy", "same-origin");
    response.setHeader("X-Frame-Options", "SAMEORIGIN");
    if (hstsSeconds > 0) {
      response.setHeader("Strict-Transport-Security", "max-age=" + hstsSeconds);
    }
  }
}
