package qfq.http;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import qfq.metrics.TimedRequest;

/**
 * Breaks a transfer. Jakarta EE has no way to do that: after an exception, the servers end an
 * answer as if it were whole. So this goes through their own classes, for pages and REST alike.
 */
public final class ClientConnection {
  private static final List<String> UNDERTOW = List.of("getExchange", "getConnection", "close");
  // A graceful close would wait for a slow reader, and let the end of the answer slip in meanwhile.
  private static final List<String> GRIZZLY =
      List.of(
          "getUnwrappedCoyoteRequest",
          "getCoyoteRequest",
          "getContext",
          "getConnection",
          "terminateSilently");

  private ClientConnection() {}

  /** Takes the server's own request object, without wrappers. */
  public static void cut(Object request) {
    TimedRequest.noteBrokenOff();
    try {
      Object current = request;
      for (String step :
          request.getClass().getName().startsWith("io.undertow.") ? UNDERTOW : GRIZZLY) {
        current = current.getClass().getMethod(step).invoke(current);
      }
    } catch (ReflectiveOperationException | RuntimeException e) {
      Logger.getLogger("qfq")
          .log(Level.WARNING, "An incomplete answer may look complete to its reader.", e);
    }
  }
}
