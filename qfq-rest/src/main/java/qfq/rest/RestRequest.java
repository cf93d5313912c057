package qfq.rest;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qfq.config.Settings;
import qfq.endpoint.AuthorizationHeader;
import qfq.error.Refusal;
import qfq.guard.Client;
import qfq.guard.Guard;
import qfq.guard.Parameters;
import qfq.guard.TrackingParameters;
import qfq.store.Store;
import qfq.store.Value;
import qfq.text.Urls;

/** One HTTP request, read without touching its body. As a store, it is store C. */
final class RestRequest implements Store {
  private static final Pattern ORIGINAL_PATH =
      Pattern.compile("/ext/qfq/(?:Classes|Source)/[Aa]pi/rest\\.php");
  private static final String HEADER = "HTTP_";

  private final HttpServletRequest http;
  private final Settings settings;
  private final Client client;
  private final String queryString;
  private final Map<String, String> query;

  RestRequest(HttpServletRequest http, Settings settings, Guard guard) {
    this.client =
        guard.client(
            new Client(http.getRemoteAddr(), http.isSecure()),
            name -> Collections.list(http.getHeaders(name)));
    this.http = http;
    this.settings = settings;
    String sent = Objects.requireNonNullElse(http.getQueryString(), "");
    this.queryString = TrackingParameters.tooLongIn(sent, settings).removeFrom(sent);
    // The container's own parameters would consume a body that curl has labelled as a form.
    this.query = Urls.parameters(queryString.replace('+', ' '));
  }

  HttpServletRequest http() {
    return http;
  }

  Settings settings() {
    return settings;
  }

  Map<String, String> query() {
    return query;
  }

  /** The path of the application's pages. */
  String base() {
    return http.getContextPath().substring(0, http.getContextPath().lastIndexOf('/'));
  }

  /** The path below which the levels stand, in the spelling that this request uses. */
  String root() {
    String context = http.getContextPath();
    if (context.endsWith("/rest")) {
      return context;
    }
    Matcher original =
        ORIGINAL_PATH
            .matcher(http.getRequestURI())
            .region(context.length(), http.getRequestURI().length());
    if (!original.lookingAt()) {
      throw new Refusal(Refusal.Reason.NOT_FOUND, "There is no such endpoint.");
    }
    return context + original.group();
  }

  String levels() {
    return http.getRequestURI().substring(root().length());
  }

  String header(String name) {
    return Objects.requireNonNullElse(http.getHeader(name), "");
  }

  Client client() {
    return client;
  }

  @Override
  public @Nullable Value find(String name) {
    String value =
        switch (name) {
          case "Authorization" -> AuthorizationHeader.token(header(name));
          case "X-Api-Key" -> header(name);
          case "REMOTE_ADDR" -> client.address();
          case "REQUEST_METHOD" -> http.getMethod();
          case "REQUEST_URI" ->
              http.getRequestURI() + (queryString().isEmpty() ? "" : "?" + queryString());
          case "QUERY_STRING" -> queryString();
          case "SERVER_NAME" -> http.getServerName();
          case "HTTP_COOKIE" -> "";
          default ->
              name.startsWith(HEADER)
                  ? header(name.substring(HEADER.length()).replace('_', '-'))
                  : query.get(name);
        };
    return value == null
        ? null
        : Value.browser(Parameters.normalized(Parameters.cleaned(name, value)));
  }

  String queryString() {
    return queryString;
  }
}
