package qfq.rest;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.http.HttpServletRequest;
import qfq.http.ClientConnection;
import qfq.store.Visit;

/**
 * Returns a request's connection to its pool however the request has ended, and can end it early.
 */
@WebListener
public class RequestEnd implements ServletRequestListener {
  private static final String VISIT = Visit.class.getName();
  private static final String BREAK_OFF = ClientConnection.class.getName();

  static void closeWith(HttpServletRequest request, Visit visit) {
    request.setAttribute(VISIT, visit);
  }

  /** What closes the client's connection, so that it cannot take a part for the whole answer. */
  static Runnable breakOff(HttpServletRequest request) {
    return (Runnable) request.getAttribute(BREAK_OFF);
  }

  /** A listener gets the server's own request, and a resource only a proxy of it. */
  @Override
  public void requestInitialized(ServletRequestEvent event) {
    ServletRequest own = event.getServletRequest();
    own.setAttribute(BREAK_OFF, (Runnable) () -> ClientConnection.cut(own));
  }

  @Override
  public void requestDestroyed(ServletRequestEvent event) {
    if (event.getServletRequest().getAttribute(VISIT) instanceof Visit visit) {
      visit.close();
    }
  }
}
