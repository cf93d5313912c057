package qfq.web.request;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.Refusal;
import qfq.guard.Parameters;
import qfq.store.BrowserSession;
import qfq.store.Location;
import qfq.store.Sip;
import qfq.store.Visitor;
import qfq.text.Secrets;
import qfq.text.Tokens;
import qfq.text.Urls;

/** One HTTP request with its response, in QFQ's terms. */
public final class Exchange {
  public static final String CSRF = "_csrf";

  /** Marks a request of a page's own script. */
  public static final String SCRIPT_HEADER = "Qfq-Script";

  static final String SESSION = BrowserSession.class.getName();

  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final Settings settings;
  private final String nonce = Tokens.mixedCase(22);
  private final String query;
  private final String path;
  private @Nullable BrowserSession session;
  private boolean tentative;

  public Exchange(HttpServletRequest request, HttpServletResponse response, Settings settings) {
    this.request = request;
    this.response = response;
    this.settings = settings;
    this.query = Objects.requireNonNullElse(request.getQueryString(), "");
    this.path = request.getRequestURI();
  }

  public HttpServletRequest request() {
    return request;
  }

  public HttpServletResponse response() {
    return response;
  }

  public Settings settings() {
    return settings;
  }

  public String nonce() {
    return nonce;
  }

  /** The path of the application, without a final slash. */
  public String base() {
    return request.getContextPath();
  }

  public Location location(String slug) {
    return new Location(base(), slug, nonce);
  }

  /** The path and the query, as the browser asked for them. */
  public String url() {
    return query.isEmpty() ? path : path + "?" + query;
  }

  /** A parameter of the URL or the body; empty if there is none. */
  public String parameter(String name) {
    return Objects.requireNonNullElse(request.getParameter(name), "");
  }

  /** The parameters of the URL alone, which a form's fields cannot hide. */
  public Map<String, String> urlParameters() {
    Map<String, String> parameters = Urls.parameters(query.replace('+', ' '));
    parameters.replaceAll((name, value) -> Parameters.normalized(Parameters.cleaned(name, value)));
    return parameters;
  }

  /** The passwords and tokens that came with the request, to keep them out of the log. */
  public Secrets secrets() {
    Secrets secrets = new Secrets();
    Collections.list(request.getHeaderNames()).stream()
        .filter(Secrets::isSecretName)
        .forEach(name -> secrets.add(request.getHeader(name)));
    // A body that is too large has not been read, and must not be now.
    if (request.getContentLengthLong() <= settings.number(Setting.MAX_REQUEST_BYTES)
        && request.getHeader("Transfer-Encoding") == null) {
      Collections.list(request.getParameterNames()).stream()
          .filter(Secrets::isSecretName)
          .forEach(name -> secrets.add(parameter(name)));
    }
    return secrets;
  }

  /** The browser's session. It is begun here if need be, so ask before anything is sent. */
  public BrowserSession session() {
    if (session == null || tentative) {
      HttpSession http = request.getSession();
      session =
          http.getAttribute(SESSION) instanceof BrowserSession known
              ? known
              : begin(http, session == null ? new BrowserSession() : session);
      tentative = false;
      AnonymousSessions.of(request).note(http, session, settings);
      int timeout = settings.number(Setting.SESSION_TIMEOUT_SECONDS);
      if (http.getMaxInactiveInterval() != timeout) {
        http.setMaxInactiveInterval(timeout);
      }
    }
    return session;
  }

  /**
   * The browser's session, or else one that is forgotten unless {@link #keepSessionIfNeeded} finds
   * it used. So a crawler's request for a plain page leaves nothing behind.
   */
  public BrowserSession tentativeSession() {
    BrowserSession found = existingSession().orElse(null);
    if (found == null) {
      found = new BrowserSession();
      session = found;
      tentative = true;
    }
    return found;
  }

  /** Follows the work on a {@link #tentativeSession}, whether that has failed or not. */
  public void keepSessionIfNeeded() {
    if (session == null || (tentative && (!session.isWorthKeeping() || response.isCommitted()))) {
      return;
    }
    BrowserSession kept = session();
    HttpSession http = request.getSession(false);
    if (http != null) {
      AnonymousSessions.of(request).note(http, kept, settings);
    }
  }

  public Optional<BrowserSession> existingSession() {
    if (session != null) {
      return Optional.of(session);
    }
    return request.getSession(false) == null ? Optional.empty() : Optional.of(session());
  }

  public Visitor visitor() {
    return existingSession().map(BrowserSession::visitor).orElse(Visitor.ANONYMOUS);
  }

  /** Gives the session a new id. What another account left in it is dropped. */
  public void signIn(Visitor account) {
    boolean otherAccount = visitor().isSignedIn() && visitor().uid() != account.uid();
    session = otherAccount ? begin(request.getSession(), new BrowserSession()) : session();
    AnonymousSessions.of(request).forget(request.getSession().getId());
    request.changeSessionId();
    session.signIn(account);
  }

  public void signOut() {
    request.getSession().invalidate();
    session = null;
  }

  /** Whether a POST comes from one of this session's pages. */
  public boolean hasCsrfToken() {
    String token = request.getParameter(CSRF);
    return existingSession().filter(known -> Tokens.same(known.csrfToken(), token)).isPresent();
  }

  public void requireCsrfToken() {
    if (!hasCsrfToken()) {
      throw new Refusal(
          Refusal.Reason.FORBIDDEN,
          "Nothing was changed, because this page has expired. Please load it again.");
    }
  }

  public Sip sip(Sip.Purpose purpose, @Nullable String token) {
    return existingSession()
        .flatMap(known -> known.sips().find(purpose, token))
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.Reason.EXPIRED,
                    "This link has expired, or it belongs to another browser session."));
  }

  /** The URL if it leads into this application; otherwise the fallback. */
  public String ownUrl(String url, String fallback) {
    boolean own =
        url.startsWith(base() + "/")
            && Urls.isLocal(url)
            && url.matches("[!-\\[\\]-~]*+")
            && !url.matches("(?i)[^?]*/(\\.|%2e){2}.*");
    return own ? url : fallback;
  }

  /** Sets the headers of a page, and returns its writer. */
  public PrintWriter beginPage(int status) throws IOException {
    response.setStatus(status);
    response.setContentType("text/html;charset=UTF-8");
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("Content-Security-Policy", ContentSecurityPolicy.of(settings, nonce));
    return response.getWriter();
  }

  public void redirect(String url) {
    response.setStatus(HttpServletResponse.SC_SEE_OTHER);
    response.setHeader("Cache-Control", "no-store");
    // A header holds ASCII alone, and never a line break.
    response.setHeader(
        "Location",
        url.codePoints()
            .mapToObj(
                c ->
                    c > ' ' && c < 127 ? Character.toString(c) : Urls.encode(Character.toString(c)))
            .collect(Collectors.joining()));
  }

  private static BrowserSession begin(HttpSession http, BrowserSession fresh) {
    http.setAttribute(SESSION, fresh);
    return fresh;
  }
}
