package qfq.rest;

import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.http.HttpServletRequest;
import qfq.store.Visit;

/** Returns a request's connection to its pool, however the request has ended. */
@WebListener
public class RequestEnd implements ServletRequestListener {
  private static final String VISIT = Visit.class.getName();

  static void closeWith(HttpServletRequest request, Visit visit) {
    request.setAttribute(VISIT, visit);
  }

  @Override
  public void requestDestroyed(ServletRequestEvent event) {
    if (event.getServletRequest().getAttribute(VISIT) instanceof Visit visit) {
      visit.close();
    }
  }
}
