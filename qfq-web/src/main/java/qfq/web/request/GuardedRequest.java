package qfq.web.request;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qfq.config.Settings;
import qfq.guard.Client;
import qfq.guard.Guard;
import qfq.guard.Parameters;
import qfq.guard.TrackingParameters;

/** A request as all later code sees it: from the real client, and with clean parameters. */
public final class GuardedRequest extends HttpServletRequestWrapper {
  private final HttpServletResponse response;
  private final Client client;
  private final TrackingParameters tracking;

  public GuardedRequest(
      HttpServletRequest request, HttpServletResponse response, Guard guard, Settings settings) {
    super(request);
    this.response = response;
    this.tracking = TrackingParameters.tooLongIn(request.getQueryString(), settings);
    // Not isSecure(): undertow-handlers.conf sets that on anyone's word, for the cookie's sake.
    Client peer = new Client(request.getRemoteAddr(), request.getScheme().equals("https"));
    this.client =
        guard.client(
            peer,
            name -> {
              Enumeration<String> values = request.getHeaders(name);
              return values == null ? List.of() : Collections.list(values);
            });
  }

  public Client client() {
    return client;
  }

  @Override
  public String getRemoteAddr() {
    return client.address();
  }

  @Override
  public boolean isSecure() {
    return client.secure();
  }

  @Override
  public String getScheme() {
    return client.secure() ? "https" : "http";
  }

  @Override
  public @Nullable String getQueryString() {
    String query = super.getQueryString();
    return query == null ? null : tracking.removeFrom(query);
  }

  @Override
  public Enumeration<String> getParameterNames() {
    return Collections.enumeration(
        Collections.list(super.getParameterNames()).stream()
            .filter(name -> !tracking.dropped().contains(name))
            .toList());
  }

  @Override
  public @Nullable String getParameter(String name) {
    String value = super.getParameter(name);
    return value == null || tracking.dropped().contains(name) ? null : clean(name, value);
  }

  @Override
  public String @Nullable [] getParameterValues(String name) {
    String[] values = super.getParameterValues(name);
    return values == null || tracking.dropped().contains(name) ? null : clean(name, values);
  }

  @Override
  public Map<String, String[]> getParameterMap() {
    Map<String, String[]> cleaned = new LinkedHashMap<>();
    super.getParameterMap().forEach((name, values) -> cleaned.put(name, clean(name, values)));
    cleaned.keySet().removeAll(tracking.dropped());
    return cleaned;
  }

  @Override
  public HttpSession getSession() {
    return Objects.requireNonNull(getSession(true));
  }

  @Override
  public @Nullable HttpSession getSession(boolean create) {
    HttpSession session = super.getSession(false);
    if (session == null && create) {
      session = super.getSession(true);
      flagSessionCookie();
    }
    return session;
  }

  @Override
  public String changeSessionId() {
    String id = super.changeSessionId();
    flagSessionCookie();
    return id;
  }

  /**
   * Payara has the cookie among the headers by now. WildFly has not: see undertow-handlers.conf.
   */
  private void flagSessionCookie() {
    List<String> cookies = List.copyOf(response.getHeaders("Set-Cookie"));
    for (int i = 0; i < cookies.size(); i++) {
      String cookie = cookies.get(i);
      if (cookie.startsWith("JSESSIONID=")) {
        cookie += cookie.contains("SameSite=") ? "" : "; SameSite=Lax";
        cookie += !client.secure() || cookie.contains("; Secure") ? "" : "; Secure";
      }
      if (i == 0) {
        response.setHeader("Set-Cookie", cookie);
      } else {
        response.addHeader("Set-Cookie", cookie);
      }
    }
  }

  private String[] clean(String name, String[] values) {
    return Arrays.stream(values).map(value -> clean(name, value)).toArray(String[]::new);
  }

  private String clean(String name, String value) {
    // A directory compares the bytes of a password.
    if (name.equals("password") && getServletPath().equals("/login")) {
      return value;
    }
    // A form may have an element named type.
    boolean ofForm = super.getParameter(Exchange.CSRF) != null && getMethod().equals("POST");
    return Parameters.normalized(ofForm ? value : Parameters.cleaned(name, value));
  }
}
