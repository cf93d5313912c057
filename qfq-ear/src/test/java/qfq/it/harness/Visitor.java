package qfq.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;

/** One browser session without a browser: it keeps cookies and follows redirects. */
public final class Visitor {
  private final URI baseUrl;
  private final CookieManager cookies;
  private final HttpClient client;

  /** A visitor of the test server who has not signed in. */
  public Visitor() {
    this(TestServer.get().baseUrl());
  }

  public Visitor(URI baseUrl) {
    this(baseUrl, new CookieManager(), HttpClient.Redirect.NORMAL);
  }

  private Visitor(URI baseUrl, CookieManager cookies, HttpClient.Redirect redirects) {
    this.baseUrl = baseUrl;
    this.cookies = cookies;
    this.client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .cookieHandler(cookies)
            .followRedirects(redirects)
            .build();
  }

  /** A new session of {@code admin}. */
  public static Visitor admin() {
    Visitor visitor = new Visitor();
    Response landing = visitor.signIn(TestServer.ADMIN, TestServer.ADMIN_PASSWORD);
    if (landing.uri().getPath().endsWith("/login")) {
      throw new AssertionError("admin could not sign in: " + landing.html().text());
    }
    return visitor;
  }

  /** The same session, but a redirect is returned instead of followed. */
  public Visitor withoutRedirects() {
    return new Visitor(baseUrl, cookies, HttpClient.Redirect.NEVER);
  }

  public Response signIn(String user, String password) {
    Element form = get("login").html().expectFirst("form:has([name=username])");
    return submit(form, Map.of("username", user, "password", password));
  }

  /** Follows a link, which may be relative to {@code /qfq/}. */
  public Response get(String link) {
    return send(request(link));
  }

  public Response post(String link, Map<String, String> fields) {
    String body =
        fields.entrySet().stream()
            .map(field -> encode(field.getKey()) + "=" + encode(field.getValue()))
            .collect(Collectors.joining("&"));
    return send(
        request(link)
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(body)));
  }

  /** Posts a form of a parsed page: its hidden fields, and the given ones on top. */
  public Response submit(Element form, Map<String, String> fields) {
    Map<String, String> all = new LinkedHashMap<>();
    form.select("input[type=hidden][name]").forEach(in -> all.put(in.attr("name"), in.val()));
    all.putAll(fields);
    return post(form.attr("action").isEmpty() ? form.baseUri() : form.absUrl("action"), all);
  }

  /** A request to complete and {@link #send}, for other methods and headers. */
  public HttpRequest.Builder request(String link) {
    return HttpRequest.newBuilder(baseUrl.resolve(link)).timeout(Duration.ofSeconds(90));
  }

  public Response send(HttpRequest.Builder request) {
    try {
      return new Response(client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
