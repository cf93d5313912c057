package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import qfq.config.Configuration;
import qfq.web.layout.Problem;
import qfq.web.layout.Problems;
import qfq.web.request.Exchange;

/**
 * Answers in place of the server's own error pages, which name the server and show stack traces.
 */
@WebServlet("/_error")
public class ErrorServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient Configuration configuration;
  @Inject private transient Problems problems;

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Exchange exchange = new Exchange(request, response, configuration.settings());
    int status =
        request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
            ? code
            : HttpServletResponse.SC_NOT_FOUND;
    Problem problem =
        request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Exception failure
            ? problems.describe(failure, exchange)
            : new Problem(
                status,
                status == HttpServletResponse.SC_NOT_FOUND
                    ? "There is no such page."
                    : "The server could not take this request.",
                "");
    problems.send(problem, exchange);
  }
}
