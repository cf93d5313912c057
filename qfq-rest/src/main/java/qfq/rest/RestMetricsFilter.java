package qfq.rest;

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

/** Times each REST request. */
@WebFilter(urlPatterns = "/*", asyncSupported = true)
public class RestMetricsFilter extends HttpFilter {
  private static final long serialVersionUID = 1L;

  @Inject private transient NodeMetrics metrics;

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    TimedRequest timed = TimedRequest.begin("rest");
    int status = HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
    try {
      chain.doFilter(request, response);
      status = response.getStatus();
    } finally {
      timed.end(status, metrics.get().requests());
    }
  }
}
