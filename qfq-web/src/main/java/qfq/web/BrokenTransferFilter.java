package qfq.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import qfq.web.request.Transfer;

/** Breaks the transfer of any answer that fails after its status has left. */
@WebFilter(urlPatterns = "/*", asyncSupported = true)
public class BrokenTransferFilter extends HttpFilter {
  private static final long serialVersionUID = 1L;

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    boolean failed = true;
    try {
      chain.doFilter(request, response);
      failed = false;
    } finally {
      if (failed && response.isCommitted()) {
        Transfer.breakOff(request);
      }
    }
  }
}
