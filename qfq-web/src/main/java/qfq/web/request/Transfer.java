package qfq.web.request;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import qfq.http.ClientConnection;

/** The way of an answer to its reader. */
public final class Transfer {
  private Transfer() {}

  /** Closes the connection, so that no client takes what it has got for the whole answer. */
  public static void breakOff(ServletRequest request) {
    ServletRequest own = request;
    while (own instanceof ServletRequestWrapper wrapper) {
      own = wrapper.getRequest();
    }
    ClientConnection.cut(own);
  }
}
