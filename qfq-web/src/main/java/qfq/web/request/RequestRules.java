package qfq.web.request;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.guard.Parameters;

/** Decides which of the guard's rules a request has to keep. */
public final class RequestRules {
  private static final Pattern OWN_ROUTES =
      Pattern.compile(
          "/(?:_.*|(?:login|logout|health|static|admin|jakarta\\.faces\\.resource)(?:/.*)?)");

  private RequestRules() {}

  public static void check(HttpServletRequest request, Settings settings) {
    if (OWN_ROUTES.matcher(request.getServletPath()).matches()) {
      return;
    }
    Parameters.checkLengths(request.getQueryString(), settings);
    // Asking for a parameter reads the body. One that is too large is refused later, unread.
    boolean unsized =
        request.getContentLengthLong() < 0 && request.getHeader("Transfer-Encoding") != null;
    if (unsized || request.getContentLengthLong() > settings.number(Setting.MAX_REQUEST_BYTES)) {
      return;
    }
    Function<String, List<String>> values =
        name ->
            List.of(Objects.requireNonNullElse(request.getParameterValues(name), new String[0]));
    Parameters.checkHoneypots(Parameters.HONEYPOT_PREFIX, values, settings);
    // A form posts its elements under their own names, and one may be called email.
    if (!request.getMethod().equals("POST") || request.getParameter(Exchange.CSRF) == null) {
      Parameters.checkHoneypots("", values, settings);
    }
  }
}
