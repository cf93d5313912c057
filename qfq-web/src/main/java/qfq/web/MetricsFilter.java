package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import qfq.metrics.NodeMetrics;
import qfq.metrics.TimedRequest;

/** Times each request. Its route is the servlet's pattern, so no visitor can make up new ones. */
@WebFilter(urlPatterns = "/*", asyncSupported = true)
public class MetricsFilter extends HttpFilter {
  private static final long serialVersionUID = 1L;

  @Inject private transient NodeMetrics metrics;

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    TimedRequest timed = TimedRequest.begin(routeOf(request.getHttpServletMapping().getPattern()));
    int status = HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
    try {
      chain.doFilter(request, response);
      status = response.getStatus();
    } finally {
      timed.end(status, metrics.get().requests());
    }
  }

  private static String routeOf(String pattern) {
    if (pattern.length() <= 1) {
      return "page";
    }
    return pattern.startsWith("*")
        ? "faces"
        : pattern.substring(1, pattern.length() - (pattern.endsWith("/*") ? 2 : 0));
  }
}
