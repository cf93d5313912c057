package qfq.web.request;

import jakarta.servlet.http.HttpServletRequest;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qfq.store.Store;
import qfq.store.Value;

/** Store C: facts of the request under PHP's names, and then its POST and GET parameters. */
public record ClientStore(HttpServletRequest request) implements Store {
  private static final String HEADER = "HTTP_";

  @Override
  public @Nullable Value find(String name) {
    String value =
        switch (name) {
          case "REMOTE_ADDR" -> request.getRemoteAddr();
          case "REMOTE_PORT" -> String.valueOf(request.getRemotePort());
          case "SERVER_ADDR" -> request.getLocalAddr();
          case "SERVER_NAME" -> request.getServerName();
          case "SERVER_PORT" -> String.valueOf(request.getServerPort());
          case "SERVER_PROTOCOL" -> request.getProtocol();
          case "REQUEST_METHOD" -> request.getMethod();
          case "REQUEST_SCHEME" -> request.getScheme();
          case "REQUEST_TIME" -> String.valueOf(Instant.now().getEpochSecond());
          case "REQUEST_URI" -> request.getRequestURI() + (query().isEmpty() ? "" : "?" + query());
          case "QUERY_STRING" -> query();
          case "HTTPS" -> request.isSecure() ? "on" : null;
          case "Authorization", "X-Api-Key" -> request.getHeader(name);
          // The session's cookie is hidden from scripts, so no page may print it either.
          case "HTTP_COOKIE" -> null;
          default ->
              name.startsWith(HEADER)
                  ? request.getHeader(name.substring(HEADER.length()).replace('_', '-'))
                  : parameter(name);
        };
    return value == null ? null : Value.browser(Normalizer.normalize(value, Normalizer.Form.NFC));
  }

  private String query() {
    return Objects.requireNonNullElse(request.getQueryString(), "");
  }

  /** The last value wins, which is the body's if the URL has the name too. */
  private @Nullable String parameter(String name) {
    String[] values = request.getParameterValues(name);
    return values == null ? null : values[values.length - 1];
  }
}
